"""Repairable systems and growth."""
