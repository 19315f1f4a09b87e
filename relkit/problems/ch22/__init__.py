"""Mock exam 3, on chapters 11 to 14."""
