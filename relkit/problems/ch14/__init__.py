"""Exercises for chapter 14, wear-out and replacement."""
