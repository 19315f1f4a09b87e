"""Accelerated tests and degradation."""
