"""Exercises for chapter 11, availability."""
