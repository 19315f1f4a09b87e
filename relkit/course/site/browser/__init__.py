"""The Python that runs in the student's browser. It may import only what Pyodide's core can load."""
