"""Failure data: reading files, TTT plots, life tests and fitting."""
