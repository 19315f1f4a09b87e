"""Explorers on the live site: the real explorer draws its frames beforehand, and the browser shows them."""
