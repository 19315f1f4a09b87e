"""The project: from a file of lives to a replacement policy."""
