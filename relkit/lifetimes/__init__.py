"""Lifetimes of components and systems, ageing and replacement."""
