"""The controls that an explorer can have. One without a label takes its argument's name."""

import math
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets
import traitlets

from relkit.basics.quantities import as_amount, as_positive

CONTROL_WIDTH = "356px"


def slider(
    value: float, low: float, high: float, *, step: float | None = None, log: bool = False, label: str = ""
) -> ipywidgets.ValueWidget:
    """A slider. It gives whole numbers if all four figures are ints. With `log`, `step` is in decades."""
    if not all(abs(figure) <= sys.float_info.max for figure in (value, low, high, step or 0)):
        raise ValueError("A slider's start, ends and step must be finite numbers. Use a larger unit.")
    if not low <= value <= high or low == high:
        raise ValueError(
            f"A slider from {low} to {high} can't start at {value}. Give the start, low, then high."
        )
    if log:
        if low <= 0:
            raise ValueError(f"A logarithmic slider can't reach {low}. Give a low end above 0.")
        # The browser moves the start to the nearest step from the low end, so make a step land on it.
        step, rise = step or 0.05, math.log10(value / low)
        step = rise / max(1, round(rise / step)) if rise else step
        bounds = {"min": math.log10(low), "max": math.log10(high), "step": step}
        shown = ".1e" if low < 1e-3 or high > 1e7 else ".0f" if low >= 10 else ".3r"
        return ipywidgets.FloatLogSlider(value, **bounds, readout_format=shown, **_looks(label))
    if all(isinstance(figure, int) for figure in (value, low, high, step)):
        return ipywidgets.IntSlider(value, min=low, max=high, step=step, **_looks(label))
    step = step or 10 ** math.floor(math.log10((high - low) / 40))
    decimals = len(f"{step:.12f}".rstrip("0").partition(".")[2])
    bounds = {"min": low, "max": high, "step": step}
    return ipywidgets.FloatSlider(value, **bounds, readout_format=f".{decimals}f", **_looks(label))


def probability(value: float = 0.9, *, label: str = "") -> ipywidgets.ValueWidget:
    """A slider from 0 to 1."""
    return slider(value, 0, 1, step=0.01, label=label)


def rate(value: float, *, label: str = "rate λ") -> ipywidgets.ValueWidget:
    """A logarithmic slider that reaches a factor of 10 each way."""
    as_positive(value, "The rate")
    return slider(value, value / 10, value * 10, log=True, label=label)


def time(value: float, longest: float, *, label: str = "time T") -> ipywidgets.ValueWidget:
    """A slider from 0 to `longest`."""
    return slider(as_amount(value, "The time"), 0, longest, label=label)


def choice(options: Sequence[Any] | Mapping[str, Any], *, label: str = "") -> ipywidgets.ValueWidget:
    """A menu that starts on its first option. A dict maps what is shown to what the function gets."""
    pairs = list(options.items()) if isinstance(options, Mapping) else list(options)
    return ipywidgets.Dropdown(options=pairs, **_looks(label))


def switch(on: bool = False, *, label: str = "") -> ipywidgets.ValueWidget:
    """A box to tick."""
    return ipywidgets.Checkbox(
        on, description=label, indent=False, layout={"width": "auto", "margin": "2px 10px"}
    )


def text_box(text: str = "", *, label: str = "", lines: int = 1) -> ipywidgets.ValueWidget:
    """A box to type or paste in."""
    looks = _looks(label) | {"layout": {"width": "716px", "max_width": "98%"}}
    return ipywidgets.Text(text, **looks) if lines == 1 else ipywidgets.Textarea(text, rows=lines, **looks)


def upload(label: str = "Upload a file") -> ipywidgets.ValueWidget:
    """A button for one file. Its value is () at first, then holds one item with `name` and `content`."""
    return ipywidgets.FileUpload(description=label, layout={"width": "auto", "margin": "2px 10px"})


def counter(label: str) -> ipywidgets.ValueWidget:
    """A button whose value is how often it has been pressed. It makes a good seed."""
    return _Counter(description=label, layout={"width": "auto", "margin": "2px 10px"})


class _Counter(ipywidgets.Button, ipywidgets.ValueWidget):
    value = traitlets.Int(0)

    def click(self) -> None:
        self.value += 1


def _looks(label: str) -> dict[str, Any]:
    return {"description": label, "style": {"description_width": "138px"}, "layout": {"width": CONTROL_WIDTH}}
