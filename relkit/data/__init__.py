"""Statistics of failure data: TTT plots, likelihood, fits, life tests and data sets."""
