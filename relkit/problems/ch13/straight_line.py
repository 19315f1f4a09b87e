"""A load-duration curve that is a straight line."""

from typing import TYPE_CHECKING

from relkit import plots

if TYPE_CHECKING:
    from relkit.plots.plot import Plot


def share_above(capacity: float, peak: float, base: float) -> float:
    return min(max((peak - capacity) / (peak - base), 0.0), 1.0)


def curve(peak: float, base: float) -> "Plot":
    plot = plots.Plot(
        f"A load-duration curve that falls in a straight line from {peak} to {base} MW.", (420, 230)
    )
    plot.axes("share of the time", "load, MW", x=(0, 1), y=(0, 1.1 * peak))
    plot.band([0, 1], 0, [peak, base])
    plot.line([0, 1], [peak, base])
    return plot
