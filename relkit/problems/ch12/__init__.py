"""Safety-system testing."""
