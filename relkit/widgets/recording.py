"""An explorer without its widgets: what its controls can be set to, and what it then draws."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import ipywidgets

from relkit.plots.marks import Pane
from relkit.plots.plot import Plot, pane_of
from relkit.widgets.controls import _Counter
from relkit.widgets.kit import Explorer, _text


class Control(NamedTuple):
    """Its `kind` is slider, menu, switch or counter, or else "free" if its values can't be listed."""

    name: str
    label: str
    kind: str
    start: Any
    options: tuple[tuple[str, Any], ...] = ()
    low: float = 0
    high: float = 0
    step: float = 0
    log: bool = False


class Drawn(NamedTuple):
    """A picture and its read-outs, or the message that shows when there is none."""

    pane: Pane | None
    readouts: dict[str, str]
    error: str = ""


class Recorder:
    def __init__(self, explorer: Explorer) -> None:
        self.alt, self.size, self._draw = explorer._alt, explorer._size, explorer._draw
        self.controls = [_described(name, widget) for name, widget in explorer.sliders.items()]

    def at(self, values: Mapping[str, Any]) -> Drawn:
        plot = Plot(self.alt, self.size)
        try:
            readouts = self._draw(plot, **values) or {}
        except Exception as error:
            reason = str(error) if isinstance(error, ValueError) else f"{type(error).__name__}: {error}"
            return Drawn(None, {}, reason)
        return Drawn(pane_of(plot), {name: _text(value) for name, value in readouts.items()})


def _described(name: str, widget: ipywidgets.ValueWidget) -> Control:
    control = Control(name, widget.description, "free", widget.value)
    if isinstance(widget, _Counter):
        return control._replace(kind="counter")
    if isinstance(widget, ipywidgets.Checkbox | ipywidgets.ToggleButton):
        return control._replace(kind="switch")
    if isinstance(widget, ipywidgets.IntSlider | ipywidgets.FloatSlider):
        return control._replace(kind="slider", low=widget.min, high=widget.max, step=widget.step)
    if isinstance(widget, ipywidgets.FloatLogSlider):
        low, high = (float(f"{widget.base**end:.12g}") for end in (widget.min, widget.max))
        return control._replace(kind="slider", low=low, high=high, step=widget.step, log=True)
    if isinstance(getattr(widget, "index", None), int):
        options = list(widget.options.items() if isinstance(widget.options, Mapping) else widget.options)
        paired = all(isinstance(option, list | tuple) and len(option) == 2 for option in options)
        pairs = options if paired else zip(options, options, strict=True)
        return control._replace(kind="menu", options=tuple((str(text), value) for text, value in pairs))
    return control
