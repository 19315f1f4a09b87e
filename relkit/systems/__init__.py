"""How a system is written: blocks, building, parsing and structure."""
