"""Explorers of conditional probability and of Bayes' rule."""

import numpy as np

from relkit.plots.colours import BLUE, FAINT, GREY, INK, ORANGE, RED, tint
from relkit.plots.plot import Plot
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

COLUMNS, ROWS = 40, 25
HALVES = {0: "0", 0.5: "0.5", 1: "1"}
UNIT_SQUARE: dict = {"x": (0, 1), "y": (0, 1), "xticks": HALVES}


def conditional_probability() -> Explorer:
    """Events A and B as areas of a unit square, and what is left of the square once A is known."""

    def draw(plot: Plot, b: float, a_given_b: float, a_otherwise: float) -> Readouts:
        """A unit square split into B and not B, with A shaded in each; and A alone at full size."""
        both, a_alone = b * a_given_b, (1 - b) * a_otherwise
        a = both + a_alone
        left, right = plot.panels(1, 1)
        labels = "B on the left, not B on the right", "share that is A"
        left.axes(*labels, title="Everything that can happen", yticks=HALVES, **UNIT_SQUARE)
        pale = [tint(BLUE, 0.18), tint(ORANGE, 0.18)]
        left.bars([b / 2, (1 + b) / 2], [1, 1], colour=pale, width=[b, 1 - b])
        left.bars(b / 2, a_given_b, "A and B", colour=BLUE, width=b)
        left.bars((1 + b) / 2, a_otherwise, "A and not B", colour=ORANGE, width=1 - b)
        left.hline(a, "P(A)", colour=INK)
        right.axes("share that is B", title="Given A: the dark parts, rescaled", yticks={}, **UNIT_SQUARE)
        share = both / a if a else 0.0
        right.bars(share / 2, float(a > 0), "_B given A", colour=BLUE, width=share)
        right.bars((1 + share) / 2, float(a > 0), colour=ORANGE, width=1 - share)
        right.vline(b, "P(B)", colour=INK, style="--")
        return {
            "P(A and B)": f"{both:.4g}",
            "P(A)": f"{a:.4g}",
            "P(B | A)": f"{share:.3f}" if a else "undefined",
            "Independent": "yes" if abs(both - a * b) < 1e-12 else "no",
        }

    return Explorer(
        draw,
        b=controls.probability(0.2, label="P(B)"),
        a_given_b=controls.probability(0.5, label="P(A | B)"),
        a_otherwise=controls.probability(0.05, label="P(A | not B)"),
    )


def screening_test() -> Explorer:
    """A thousand parts go through an imperfect test. How many of those that it rejects are faulty?"""
    across, down = np.divmod(np.arange(COLUMNS * ROWS), ROWS)
    xs, ys = 10 + 9 * across, 296 - 10 * down
    shares = np.linspace(0, 0.3, 301)[1:]

    def draw(plot: Plot, faulty: float, detection: float, false_alarm: float) -> Readouts:
        """A thousand parts marked by state and test result, and the chance that a rejected part is faulty."""
        caught, missed, alarms = faulty * detection, faulty * (1 - detection), (1 - faulty) * false_alarm
        groups = [
            ("faulty, rejected", caught, RED, "s"),
            ("good, rejected", alarms, BLUE, "o"),
            ("faulty, passed", missed, INK, "X"),
            ("good, passed", 1 - faulty - alarms, FAINT, "o"),
        ]
        left, right = plot.panels(1.1, 1)
        left.drawing(370, 310)
        ends = np.round(len(across) * np.cumsum([0] + [group[1] for group in groups])).astype(int)
        for index, (label, _, colour, marker) in enumerate(groups):
            parts = slice(ends[index], ends[index + 1])
            left.points(xs[parts], ys[parts], f"_{label}", colour=colour, marker=marker, size=8.5)
            x, y = 20 + 175 * (index // 2), 32 - 20 * (index % 2)
            left.points(x, y, colour=colour, marker=marker, size=11)
            left.text(x + 12, y, label, align="left", size=13, colour=GREY)
        right.axes("share of parts that are faulty", "P(faulty | rejected)", x=(0, 0.3), y=(0, 1))
        right.line(shares, shares * detection / (shares * detection + (1 - shares) * false_alarm), "_curve")
        right.points(faulty, caught / (caught + alarms), "_now")
        return {
            "P(rejected)": f"{caught + alarms:.4f}",
            "P(faulty | rejected)": f"{caught / (caught + alarms):.3f}",
            "P(faulty | passed)": f"{missed / (1 - caught - alarms):.5f}",
        }

    return Explorer(
        draw,
        faulty=controls.slider(0.02, 0.002, 0.3, step=0.002, label="P(faulty)"),
        detection=controls.slider(0.95, 0.5, 1, step=0.01, label="P(rejected | faulty)"),
        false_alarm=controls.slider(0.04, 0, 0.2, step=0.005, label="P(rejected | good)"),
    )
