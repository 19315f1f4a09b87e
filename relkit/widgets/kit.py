"""The one mechanism behind every explorer: controls, a function that draws, a picture and read-outs."""

import html
import inspect
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import ipywidgets

from relkit.basics.display import number
from relkit.basics.exact_numbers import refuse_vast
from relkit.plots import live
from relkit.plots.plot import Bundle, Plot, bundle_of, pane_of
from relkit.plots.rendering import USUAL_SIZE

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"

Readouts = Mapping[str, Any]


class Explorer:
    """A live figure. `draw(plot, **values)` runs when a control moves, and may return a dict of read-outs.

    Each keyword is a control, passed to `draw` by the same name. Fix the ranges with `plot.axes(x=…, y=…)`:
    a redraw is quick while the axes and the legend stay the same. `alt` describes the figure, and is the
    function's docstring if not given. `readout_lines` is the room kept for the read-outs.

    `sliders` holds every control by name; `plot`, `readouts` and `error` hold what is showing now.
    """

    def __init__(
        self,
        draw: Callable[..., Readouts | None],
        /,
        *,
        alt: str = "",
        size: tuple[int, int] = USUAL_SIZE,
        readout_lines: int = 1,
        **controls: ipywidgets.ValueWidget,
    ) -> None:
        refuse_vast(size, readout_lines)
        _check(draw, controls)
        self.sliders = controls
        self.error = ""
        self._draw, self._size = draw, size
        self._alt = alt or " ".join((inspect.getdoc(draw) or "A figure that follows the controls.").split())
        same_place = {"grid_area": "1 / 1", "margin": "4px 0", "min_width": "0"}
        self._frames, self._marks = ipywidgets.HTML(layout=same_place), ipywidgets.HTML(layout=same_place)
        self._readout = ipywidgets.HTML(
            layout={"height": f"{1.75 * readout_lines + 0.5}em", "overflow": "auto"}
        )
        self._redraw()
        for name, control in controls.items():
            control.description = control.description or name
            control.observe(self._on_change, "value")
        _align_labels(controls.values())
        row = ipywidgets.HBox(list(controls.values()), layout={"flex_flow": "row wrap"})
        picture = ipywidgets.GridBox([self._frames, self._marks]).add_class("relkit-picture")
        self._box = ipywidgets.VBox([row, picture, self._readout], layout={"max_width": "740px"})
        self._box.add_class("relkit-explorer")

    def _redraw(self) -> None:
        plot = Plot(self._alt, self._size)
        readouts = self._draw(plot, **{name: control.value for name, control in self.sliders.items()})
        if not isinstance(readouts, Mapping | None):
            raise ValueError("An explorer's function returns its read-outs as a dict, such as {'R': 0.9}.")
        self._frames.value, marks = live.layers(pane_of(plot), self._size, self._marks.model_id[:8])
        self._marks.value = f'<div role="img" aria-label="{html.escape(self._alt)}">{marks}</div>'
        self.plot, self.readouts, self.error = plot, dict(readouts or {}), ""
        self._show(
            "".join(
                f"<span>{html.escape(name)}: <b>{html.escape(_text(value))}</b></span>"
                for name, value in self.readouts.items()
            )
        )

    def _on_change(self, _change: object) -> None:
        try:
            self._redraw()
        # An exception in a callback goes to a log that nobody sees. The last good picture stays up.
        except Exception as error:
            self.error = str(error) if isinstance(error, ValueError) else f"{type(error).__name__}: {error}"
            self._show(f"<span>⚠ {html.escape(self.error)}</span>")

    def _show(self, content: str) -> None:
        style = "display:flex; flex-wrap:wrap; gap:0 1.8em; padding:0 10px; font-size:1.08em; line-height:1.6"
        self._readout.value = f'<div role="status" style="{style}">{content}</div>'

    def __repr__(self) -> str:
        return f"Explorer: {self._alt} Run this cell to use it."

    def _repr_mimebundle_(self, **_: Any) -> Bundle:
        """The live view, and a still picture for wherever there is no kernel."""
        sliders = [control for control in self.sliders.values() if hasattr(control, "readout_format")]
        facts = [f"{control.description} = {_text(control.value)}" for control in sliders]
        facts += [f"{name}: {_text(value)}" for name, value in self.readouts.items()]
        caption = "  ·  ".join(
            fact.replace(" ", "\N{NO-BREAK SPACE}") if len(fact) < 60 else fact for fact in facts
        )
        still, details = bundle_of(self.plot, self, caption)
        return still | view_of(self._box), details


def view_of(widget: ipywidgets.Widget) -> dict[str, Any]:
    return {WIDGET_VIEW: widget._repr_mimebundle_()[WIDGET_VIEW]}


def _align_labels(controls: Iterable[ipywidgets.ValueWidget]) -> None:
    """Give the labels only the room that the longest needs, which leaves the sliders longer."""
    labelled = [control for control in controls if getattr(control.style, "description_width", "")]
    longest = max((len(control.description) for control in labelled), default=0)
    for control in labelled:
        control.style.description_width = f"{0.55 * longest + 0.8:.1f}em"


def _text(value: Any) -> str:
    return number(value) if isinstance(value, float) else str(value)


def _check(draw: Callable[..., Any], controls: Mapping[str, Any]) -> None:
    for name, control in controls.items():
        if not isinstance(control, ipywidgets.ValueWidget):
            raise ValueError(
                f"{name}={control!r:.40} is not a control. Try {name}=rk.widgets.slider(5, 0, 10)."
            )
    try:
        inspect.signature(draw).bind(None, **controls)
    except TypeError as error:
        raise ValueError(
            f"The function must take a plot and then one argument for each control ({', '.join(controls)}): "
            f"{error}."
        ) from None
