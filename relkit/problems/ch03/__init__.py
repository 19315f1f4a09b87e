"""Exercises on system reliability."""
