"""Text and spreadsheets as rows of cells."""
