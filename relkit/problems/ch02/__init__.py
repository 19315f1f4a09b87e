"""Exercises on system structure."""
