"""Systems of components: their structure, and what follows from it."""
