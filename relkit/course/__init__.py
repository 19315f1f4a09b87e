"""The command line: `relkit lab`, `relkit build` and the rest."""
