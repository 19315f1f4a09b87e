"""Exercises on system lifetimes and ageing."""
