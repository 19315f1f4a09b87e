"""Exercises on the rules of probability."""
