"""Planning a test, and using what you already know."""
