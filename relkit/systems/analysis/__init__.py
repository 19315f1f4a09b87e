"""Questions about a system: importance, bounds, dependence, open and short, spares, simulation."""
