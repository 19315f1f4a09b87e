"""How a system's reliability follows that of its components."""

from collections.abc import Mapping

import numpy as np

from relkit.basics.component_values import as_probability
from relkit.plots.colours import CYCLE, GREY
from relkit.plots.plot import Plot
from relkit.systems.structure import System, block_of
from relkit.widgets.controls import probability
from relkit.widgets.kit import Explorer, Readouts

STYLES = ("-", "-.", ":", "--")
SMALLEST_Q, LOWEST_SHOWN = 0.01, 1e-8


def reliability_curve(
    system: System | Mapping[str, System], *, p: float = 0.9, unreliability: bool = False
) -> Explorer:
    """System reliability R against the reliability p that all its independent components share.

    Give a dict of systems by label to compare them. The slider starts at `p`. With `unreliability`, a second
    panel shows Q = 1 − R against q = 1 − p on logarithmic axes, where the slope at small q is the size of
    the smallest cut.
    """
    systems = _labelled(system)
    start = float(as_probability(p, "p"))
    ps, qs = np.linspace(0, 1, 201), np.geomspace(SMALLEST_Q, 1, 101)
    r_curves = {label: each.reliability(ps) for label, each in systems.items()}
    q_curves = {label: each.unreliability(qs) for label, each in systems.items() if unreliability}

    def draw(plot: Plot, p: float) -> Readouts:
        q = round(1 - p, 15)
        r_now = {label: each.reliability(float(p)) for label, each in systems.items()}
        q_now = {label: each.unreliability(float(q)) for label, each in systems.items()}
        left, right = plot.panels(5, 4) if unreliability else (plot, None)
        left.axes("component reliability p", "system reliability R", x=(0, 1), y=(0, 1))
        _draw_curves(left, ps, r_curves, p, r_now, "{}")
        if right:
            lowest = max(min(SMALLEST_Q, *(curve[0] for curve in q_curves.values())), LOWEST_SHOWN)
            floor = 10 ** np.floor(np.log10(lowest))
            labels = "component unreliability q", "system unreliability Q"
            right.axes(*labels, x=(SMALLEST_Q, 1), y=(floor, 1), log="xy")
            _draw_curves(right, qs, q_curves, q, {label: Q or np.nan for label, Q in q_now.items()}, "_{} Q")
        if isinstance(system, System):
            return {"R": r_now["system"], "Q = 1 − R": q_now["system"]}
        readouts = {f"R, {label}": value for label, value in r_now.items()}
        return readouts | {f"Q, {label}": value for label, value in q_now.items() if unreliability}

    subject = "the system" if isinstance(system, System) else ", ".join(systems)
    alt = f"Reliability against component reliability p for {subject}, with the diagonal for one component."
    if unreliability:
        alt += " Beside it, unreliability against q = 1 − p on logarithmic axes."
    lines = -(-len(systems) * (1 + unreliability) // 3)
    return Explorer(draw, alt=alt, size=(720, 340), readout_lines=lines, p=probability(start))


def _labelled(system: System | Mapping[str, System]) -> dict[str, System]:
    systems = (
        {str(k): each for k, each in system.items()} if isinstance(system, Mapping) else {"system": system}
    )
    if not 1 <= len(systems) <= len(CYCLE):
        raise ValueError(f"There are {len(systems)} systems to compare. Give from 1 to {len(CYCLE)}.")
    for each in systems.values():
        block_of(each)
    return systems


def _draw_curves(
    plot: Plot,
    x: np.ndarray,
    curves: Mapping[str, np.ndarray],
    now: float,
    values: Mapping[str, float],
    naming: str,
) -> None:
    plot.line(x, x, naming.format("one component"), colour=GREY, style="--", width=1.4)
    if now >= x[0]:
        plot.vline(now)
    for index, (label, curve) in enumerate(curves.items()):
        plot.line(x, curve, naming.format(label), colour=CYCLE[index], style=STYLES[index % len(STYLES)])
    for index, (label, value) in enumerate(values.items()):
        plot.points(now, value, f"_{naming.format(label).removeprefix('_')} now", colour=CYCLE[index])
