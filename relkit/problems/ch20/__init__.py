"""Mock exam 1, on chapters 1 to 6."""
