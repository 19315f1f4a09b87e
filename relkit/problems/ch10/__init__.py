"""Exercises for chapter 10: life tests and fitting."""
