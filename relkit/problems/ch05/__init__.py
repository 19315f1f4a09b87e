"""Exercises on bounds and dependence."""
