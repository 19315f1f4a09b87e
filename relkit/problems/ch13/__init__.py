"""Exercises on capacity outage."""
