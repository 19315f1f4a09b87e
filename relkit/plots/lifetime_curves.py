"""The curves that describe a lifetime: reliability, density, hazard and their relatives."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np

from relkit.basics.quantities import as_positive
from relkit.lifetimes.conversion import as_lifetime
from relkit.lifetimes.inputs import Array
from relkit.lifetimes.lifetime import Lifetime
from relkit.plots.colours import CYCLE
from relkit.plots.frames import LETTER_WIDTH
from relkit.plots.plot import Plot
from relkit.plots.rendering import USUAL_SIZE

# Each is a method of a lifetime.
AXIS_LABELS = {
    "reliability": "reliability R(t)",
    "unreliability": "unreliability F(t)",
    "density": "density f(t)",
    "hazard": "hazard h(t)",
    "cumulative_hazard": "cumulative hazard H(t)",
    "mean_residual_life": "mean residual life",
}
STYLES = ("-", "--", "-.", ":")


def lifetime(
    life: Any,
    *,
    show: str | Sequence[str] = ("reliability", "density", "hazard"),
    until: float | None = None,
    unit: str = "",
    on: Plot | None = None,
) -> Plot:
    """Curves against age for one lifetime, or for a dict of them by label.

    `show` names one curve, or several to set side by side: "reliability", "unreliability", "density",
    "hazard", "cumulative_hazard" or "mean_residual_life". Ages run from 0 to `until`, or to where 99% have
    failed; `unit` labels them. A curve that is infinite at age 0 runs off the top.
    """
    lives = labelled_lives(life)
    curves = [show] if isinstance(show, str) else list(show)
    if not curves or not set(curves) <= set(AXIS_LABELS):
        raise ValueError(f"Can't show {show!r:.60}. Give one or more of {', '.join(map(repr, AXIS_LABELS))}.")
    if until is None:
        until = max(each.quantile(0.99) for each in lives.values())
    t = ages(as_positive(until, "The last age, until,"))

    subject = ", ".join(name or repr(each) for name, each in lives.items())
    plot = on or Plot(f"The {', '.join(AXIS_LABELS[curve] for curve in curves)} against age, for {subject}.")
    looks: list[dict[str, Any]] = [
        {"colour": colour, "style": style} for _, colour, style in zip(lives, cycle(CYCLE), cycle(STYLES))
    ]
    body = plot
    if len(curves) > 1 and any(lives):
        strip, body = plot.panels(1, 10, stacked=True)
        _shared_legend(strip, list(lives), looks)
    panels = body.panels(*[1] * len(curves)) if len(curves) > 1 else [body]
    for panel, curve in zip(panels, curves, strict=True):
        values = [getattr(each, curve)(t) for each in lives.values()]
        top = 1 if curve.endswith("reliability") else _ceiling(t, values)
        panel.axes(f"age t ({unit})" if unit else "age t", AXIS_LABELS[curve], x=(0, t[-1]), y=(0, top))
        for name, y, look in zip(lives, values, looks, strict=True):
            label = name if name and len(curves) == 1 else f"_{name} {curve}" if name else f"_{curve}"
            panel.line(t, np.where(np.isfinite(y), y, np.nan), label, **look)
    return plot


def labelled_lives(life: Any) -> dict[str, Lifetime]:
    given = life if isinstance(life, Mapping) else {"": life}
    if not given:
        raise ValueError("There is no lifetime to draw. Give one, or a dict of them by label.")
    return {str(name): as_lifetime(each) for name, each in given.items()}


def ages(until: float) -> Array:
    """From 0 to `until`, closer together near 0, where a curve may be steep."""
    return until * np.linspace(0, 1, 241) ** 1.5


def _ceiling(t: Array, curves: list[Array]) -> float:
    """Room for every curve, except the first stretch of one that comes down from infinity."""
    shown = np.concatenate([y if np.isfinite(y[0]) else y[t > t[-1] / 50] for y in curves])
    return 1.08 * float(shown[np.isfinite(shown)].max(initial=0)) or 1


def _shared_legend(strip: Plot, names: list[str], looks: list[dict[str, Any]]) -> None:
    left = 60.0
    for name, look in zip(names, looks, strict=True):
        strip.line([left, left + 28], [12, 12], **look)
        strip.text(left + 36, 12, name, size=13, align="left")
        left += 56 + LETTER_WIDTH * len(name)
    strip.drawing(max(left, USUAL_SIZE[0]), 28)
