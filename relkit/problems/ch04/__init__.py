"""Exercises on importance and redundancy."""
