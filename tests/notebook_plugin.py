"""Keeps nbval from expecting the line that `relkit build` stores beside a widget's still picture."""

from relkit.course.authoring.notebook_text import is_not_live_line


def pytest_itemcollected(item):
    if cell := getattr(item, "cell", None):
        cell.outputs = [output for output in cell.outputs if not is_not_live_line(output)]
