"""A chapter as slides."""
