"""Move an explorer's controls as a user would."""

import ipywidgets


def ends(control):
    if isinstance(control, ipywidgets.FloatLogSlider):
        return [control.base**control.min, control.base**control.max]
    if hasattr(control, "min"):
        return [control.min, control.max]
    if isinstance(control, ipywidgets.Dropdown):
        return list(control._options_values)
    if isinstance(control, ipywidgets.Checkbox):
        return [not control.value, control.value]
    return [control.value + 1] if isinstance(control, ipywidgets.Button) else []


def at_both_ends(explorer):
    """Put each control at each end in turn, and yield all the values. Check `explorer.plot.data(label)`."""
    for name, control in explorer.sliders.items():
        start = control.value
        for end in ends(control):
            control.value = end
            assert not explorer.error, f"{name} = {end}: {explorer.error}"
            yield {name: each.value for name, each in explorer.sliders.items()}
        if ends(control):
            control.value = start
