"""Worked steps, as a lecturer would write them on the board."""
