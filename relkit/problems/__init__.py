"""The exercises, a package for each chapter."""
