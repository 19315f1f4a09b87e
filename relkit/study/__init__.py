"""Studying alone: the progress page, practice rounds and handing in."""
