"""Exercises for chapter 9: TTT plots."""
