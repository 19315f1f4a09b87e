"""Exercises on lifetimes."""
