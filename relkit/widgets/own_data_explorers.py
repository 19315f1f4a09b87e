"""Explorers of the user's own lifetimes, pasted into a box or uploaded as a file."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from relkit.basics.display import number
from relkit.data.life_data import LifeData, as_exact_data
from relkit.data.weibull_fit import fit_weibull
from relkit.files.lifetimes.reader import read_lifetimes
from relkit.lifetimes.lifetime import Lifetime
from relkit.plots import life_data_plots
from relkit.plots.colours import BLUE, GREY, ORANGE
from relkit.plots.plot import Plot
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts
from relkit.widgets.life_data_explorers import p_value_text, verdict_of_band

SIZE = (720, 340)
MOST_FAILURES_FOR_A_BAND = 1000
INVENTED_LIVES = "120 190 260 300+ 340 410 450+ 480 530 610 700+ 720"
MOST_INTERVALS_DRAWN = 60
VALUE = r"""'[^']*'|"[^"]*"|[^\s,='"()]+"""
ARGUMENT = re.compile(
    rf"[\s,]*(time|failed|censored|count)\s*=\s*(?:({VALUE})|\(((?:[\s,]*+(?>{VALUE}))++)[\s,]*\))[\s,.]*"
)
NAMES_AN_ARGUMENT = re.compile(r"\b(time|failed|censored|count)=")


def ttt_your_data() -> "OwnDataExplorer":
    """The TTT plot of lifetimes that you paste or upload. The result's `data` holds them."""

    def show(plot: Plot, data: LifeData) -> Readouts:
        """The TTT plot of the lifetimes in the box or the file, with the band for a constant hazard."""
        as_exact_data(data, "The TTT plot")
        banded = data.failures.size <= MOST_FAILURES_FOR_A_BAND
        left, middle, right = plot.panels(1, 3, 1)
        for margin in (left, right):
            margin.drawing(1, 1)
        life_data_plots.ttt(data, band=banded, on=middle)
        if data.failures.size < 2:
            return {}
        verdict = {"Plot": verdict_of_band(data)} if banded else {}
        return verdict | {"Barlow–Proschan p-value": p_value_text(data)}

    return OwnDataExplorer(show)


def fit_your_data() -> "OwnDataExplorer":
    """The Weibull fit to lifetimes that you paste or upload. The result's `data` holds them."""

    def show(plot: Plot, data: LifeData) -> Readouts:
        """The Weibull fit, with the data's Kaplan–Meier curve and Weibull paper, or their intervals."""
        fit = fit_weibull(data)
        left, right = plot.panels(1, 1)
        if data.intervals.size:
            _draw_inspections(data, fit.lifetime, left, right)
        else:
            life_data_plots.kaplan_meier(data, {"Weibull": fit.lifetime}, on=left)
            life_data_plots.weibull_paper(data, {"Weibull": fit.lifetime}, on=right)
        estimates = {
            "Shape": (fit.shape, *fit.shape_interval()),
            "Scale": (fit.scale, *fit.scale_interval()),
            "B10": (fit.lifetime.quantile(0.1), *fit.quantile_interval(0.1)),
        }
        return {
            name: "{} ({} to {})".format(*(number(float(f"{value:.3g}")) for value in values))
            for name, values in estimates.items()
        } | {"In brackets": "95% likelihood-ratio intervals"}

    return OwnDataExplorer(show)


class OwnDataExplorer(Explorer):
    """An explorer with a paste box and an upload button. It shows whichever was used last.

    The box marked "columns" takes the arguments of `read_lifetimes`, such as `failed='flag'`.
    A server not started by `relkit lab` may drop an upload above 10 MB; give that file to `read_lifetimes`.
    """

    def __init__(self, show: Callable[[Plot, LifeData], Readouts]) -> None:
        self._show_data = show
        self._data: LifeData | None = None
        text = controls.text_box(INVENTED_LIVES, label="lifetimes", lines=3)
        file = controls.upload()
        columns = controls.text_box(label="columns")
        columns.placeholder = "only if asked for, such as failed='flag'; then press Enter"
        columns.continuous_update = False
        columns.layout.width = "440px"
        # Choices made for one table could misread the next without a word.
        file.observe(lambda _: setattr(columns, "value", ""), "value")
        text.observe(lambda _: setattr(file, "value", ()), "value")
        inputs = {"text": text, "file": file, "columns": columns}
        super().__init__(self._read_and_show, alt=show.__doc__ or "", size=SIZE, readout_lines=5, **inputs)

    @property
    def data(self) -> LifeData:
        """The lifetimes that are showing now."""
        if self._data is None:
            raise ValueError("No lifetimes have been read. Follow the message under the explorer.")
        return self._data

    def _read_and_show(self, plot: Plot, text: str, file: Any, columns: str) -> Readouts:
        self._data = None
        source = {"File": file[0]["name"]} if file else {}
        try:
            self._data = data = read_lifetimes(
                file[0]["content"] if file else _as_table(text), **_arguments(columns)
            )
        except ValueError as error:
            where = ' Type it in the box marked "columns".' if NAMES_AN_ARGUMENT.search(str(error)) else ""
            return source | _nothing_to_show(plot, "Not read", f"{error}{where}")
        counts = {"Failed": data.failures.size, "Censored": data.censored.size}
        if data.intervals.size:
            counts["Failed between inspections"] = len(data.intervals)
        reading = {"How it was read": " ".join(repr(data).splitlines()[1:])}
        try:
            results = self._show_data(plot, data)
        except ValueError as error:
            results = _nothing_to_show(plot, "No result", str(error))
        return {**source, **counts, **results, **reading}


def _draw_inspections(data: LifeData, life: Lifetime, left: Plot, right: Plot) -> None:
    """The Kaplan–Meier curve needs exact times, so show the intervals themselves beside the fit."""
    spans, units = np.unique(
        np.r_[data.intervals, np.c_[data.failures, data.failures]], axis=0, return_counts=True
    )
    oldest = 1.03 * max(spans.max(), data.censored.max(initial=0))
    left.axes("age t", "failures, in order", x=(0, oldest), y=(0, 1.05 * units.sum()))
    tops = np.cumsum(units)
    for index in np.unique(np.linspace(0, len(spans) - 1, MOST_INTERVALS_DRAWN).astype(int)):
        label = "interval of failure" if index == 0 else ""
        left.line(spans[index], [tops[index]] * 2, label, colour=BLUE)
        left.points(spans[index], [tops[index]] * 2, colour=BLUE, marker="|")
    ages = np.linspace(0, oldest, 200)
    failed = 1 - life.reliability(ages)
    right.axes("age t", "share failed F(t)", x=(0, oldest), y=(0, 1.05 * failed[-1]))
    right.line(ages, failed, "Weibull", colour=ORANGE)


def _nothing_to_show(plot: Plot, heading: str, message: str) -> dict[str, str]:
    """Blank the picture, since the last one would pass for a picture of the new data."""
    (sheet,) = plot.panels(1)
    sheet.drawing(*SIZE)
    sheet.text(SIZE[0] / 2, SIZE[1] / 2, f"{heading}: see the message below.", colour=GREY, size=16)
    return {f"⚠ {heading}": message}


def _as_table(text: str) -> str:
    """A single line is a list of lifetimes, and anything longer is a table already."""
    if not text.strip():
        raise ValueError("Type or paste some lifetimes, with + after a survivor's age, or upload a file.")
    if "\n" not in text.strip():
        text = re.sub(r"[,;]?\s+|;", "\n", re.sub(r"\s+\+(?!\d)", "+", text.strip()))
    return text + "\n"


def _arguments(typed: str) -> dict[str, Any]:
    """Keyword arguments from text such as `time=2, failed='status'`."""
    arguments: dict[str, Any] = {}
    rest = typed.strip()
    while rest:
        match = ARGUMENT.match(rest)
        if not match or match[1] in arguments:
            raise ValueError(
                f"{rest[:40]!r} is not understood. Give each of time=, failed=, censored= and count= at most "
                "once, with a column's number or its heading in quotes."
            )
        name, single, several = match.groups()
        arguments[name] = _value(single) if single else tuple(map(_value, re.findall(VALUE, several)))
        rest = rest[match.end() :]
    return arguments


def _value(typed: str) -> str | int:
    if typed[0] in "'\"":
        return typed[1:-1]
    word = typed.rstrip(".")
    is_number = word.isdecimal() and len(word) < 20
    return int(word) if is_number else {"true": True, "false": False}.get(word.lower(), word)
