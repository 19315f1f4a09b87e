"""Refreshing the course's own notebooks and reference pages."""
