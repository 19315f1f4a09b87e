"""An explorer's controls as the browser's own. A control's value there is the position of its stop."""

import json
from collections.abc import Sequence
from html import escape
from typing import Any

from relkit.course.site.explorers.stops import SAMPLES, Plan
from relkit.plots.frames import tick_text
from relkit.widgets.recording import Control


def controls_html(plan: Plan, name: str) -> str:
    """They are disabled until the script takes them over. `name` is unique on the page."""
    rows = zip(plan.controls, plan.stops, plan.start(), strict=True)
    return "".join(_control(*row, f"{name}-{index}") for index, row in enumerate(rows))


def texts_html(controls: Sequence[Control]) -> str:
    """What the boxes hold, in an explorer that can't move."""
    texts = [control for control in controls if control.kind == "free" and isinstance(control.start, str)]
    return "".join(
        f"<div>{escape(each.label)}: <code>{escape(each.start)}</code></div>" for each in texts if each.start
    )


def limits_of(plan: Plan, notebook: str) -> str:
    """What a reader would otherwise be surprised by."""
    notes = []
    if plan.at_once < len(plan.sliders()):
        notes.append(f"Here only {plan.at_once} of the sliders can be away from the start at a time.")
    if any(control.kind == "counter" for control in plan.controls):
        notes.append(f"Here the random runs repeat after {SAMPLES}.")
    if plan.is_thinned():
        notes.append(f"For values in between, open {notebook}.")
    return " ".join(notes)


def _control(control: Control, stops: Sequence[Any], start: int, name: str) -> str:
    label = escape(control.label)
    common = f'id="{name}" data-start="{start}" autocomplete="off" disabled'
    if control.kind == "counter":
        return f'<button type="button" value="0" data-stops="{len(stops)}" {common}>{label}</button>'
    if control.kind == "switch":
        return f'<label class="switch"><input type="checkbox" {common}{" checked" * start}>{label}</label>'
    if control.kind == "menu":
        options = "".join(
            f'<option value="{index}"{" selected" * (index == start)}>{escape(text)}</option>'
            for index, (text, _) in enumerate(control.options)
        )
        return (
            f'<div class="menu"><label for="{name}">{label}</label><select {common}>{options}</select></div>'
        )
    texts = _texts(control, stops)
    # A finger can't place a slider to the pixel. A keyboard and a screen reader have their own steps.
    less, more = (
        f'<button type="button" data-step="{step}" tabindex="-1" aria-hidden="true" disabled>{sign}</button>'
        for step, sign in ((-1, "−"), (1, "+"))
    )
    return (
        f'<div class="slider"><label for="{name}">{label}</label><b aria-hidden="true">{texts[start]}</b>'
        f'{less}<input type="range" min="0" max="{len(stops) - 1}" value="{start}" '
        f'aria-valuetext="{texts[start]}" data-texts="{escape(json.dumps(texts))}" {common}>{more}</div>'
    )


def _texts(slider: Control, stops: Sequence[float]) -> list[str]:
    if slider.log:
        return [tick_text(float(f"{stop:.4g}")) if stop > 1 else _plain(stop) for stop in stops]
    decimals = max(len(f"{stop:.10f}".rstrip("0").partition(".")[2]) for stop in (slider.low, slider.step))
    return [f"{stop:.{decimals}f}".replace("-", "−") for stop in stops]


def _plain(small: float) -> str:
    """As the prose would write it."""
    rounded = float(f"{small:.4g}")
    return f"{rounded:.10f}".rstrip("0").rstrip(".") if rounded >= 1e-5 else tick_text(rounded)
