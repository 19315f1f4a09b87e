"""Typed text to numbers, units, formulas and sets."""
