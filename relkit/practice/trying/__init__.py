"""Trying a function that a student wrote: calling it safely, and comparing what it gives."""
