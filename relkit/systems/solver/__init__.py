"""The decision diagram, and what is read from it: probabilities, formulas, minimal sets."""
