"""The student's own folder, and JupyterLab opened on it."""
