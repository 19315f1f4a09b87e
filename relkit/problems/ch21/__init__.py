"""Mock exam 2, on chapters 7 to 10."""
