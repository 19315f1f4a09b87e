"""What a function draws with matplotlib, as lists of points."""

from collections.abc import Callable
from functools import update_wrapper
from typing import Any
from unittest.mock import patch


def drawn_by(function: Callable[..., Any]) -> Callable[..., list[Any]]:
    """A function that draws out of sight, and returns the points of each line and each scatter."""

    def curves(*arguments: Any) -> list[Any]:
        from matplotlib import pyplot
        from matplotlib.collections import PathCollection

        before = pyplot.get_fignums()
        current = pyplot.gcf() if before else None
        try:
            with patch.object(pyplot, "show"), patch.object(pyplot, "close"):
                pyplot.figure()
                returned = function(*arguments)
            figures = [pyplot.figure(each) for each in pyplot.get_fignums() if each not in before]
            # A figure that was made without pyplot can be found only if it, or its axes, is returned.
            figures += [returned.figure] if hasattr(returned, "figure") else []
            everywhere = [axes for figure in figures for axes in getattr(figure, "axes", ())]
            lines = [line.get_xydata() for axes in everywhere for line in axes.lines]
            marks = [each for axes in everywhere for each in axes.collections]
            return lines + [each.get_offsets() for each in marks if isinstance(each, PathCollection)]
        finally:
            for each in set(pyplot.get_fignums()) - set(before):
                pyplot.close(each)
            if current is not None:
                pyplot.figure(current)

    update_wrapper(curves, function)
    return curves
