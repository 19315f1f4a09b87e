import pytest

import relkit as rk


def labels(panel):
    return {mark.label for mark in panel.plot._pane.marks}


def test_the_switchboard_shows_a_path_until_a_cut_has_failed():
    panel = rk.widgets.switchboard(rk.network({1: "sa", 2: "sb", 3: "ab", 4: "bt", 5: "at"}))
    sheet = panel.plot._pane.sheet
    panel.sliders["1 works"].value = panel.sliders["4 works"].value = False
    assert panel.readouts["Minimal path that still works"] == "{2, 3, 5}"
    assert {"_(path)", "_1 failed", "_4 failed"} <= labels(panel)
    panel.sliders["3 works"].value = False
    assert panel.readouts == {"System": "has failed, φ = 0", "Minimal cut that has failed": "{1, 3, 4}"}
    assert "_(path)" not in labels(panel) and panel.plot._pane.sheet == sheet
    for ticked, crosses in ((False, 5), (True, 0)):
        for box in panel.sliders.values():
            box.value = ticked
        assert sum(label.endswith("failed") for label in labels(panel)) == crosses


def test_any_name_can_have_a_tick_box():
    panel = rk.widgets.switchboard(rk.series("size", "alt", "plot", "feed pump"))
    panel.sliders["size works"].value = False
    assert panel.readouts["Minimal cut that has failed"] == "{size}"


def test_the_builder_describes_what_is_typed():
    panel = rk.widgets.system_builder()
    assert panel.readouts == {
        "Minimal paths": "{1, 3}, {2, 3}",
        "Minimal cuts": "{3}, {1, 2}",
        "Irrelevant components": "none",
        "Reliability": "R = p₁p₃ + p₂p₃ − p₁p₂p₃",
    }
    panel.sliders["text"].value = "A | A & B"
    assert panel.readouts["Irrelevant components"] == "B" and {"_A", "_B"} <= labels(panel)


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("2 of (1, 2, 3)", "R = p₁p₂ + p₁p₃ + p₂p₃ − 2p₁p₂p₃"),
        ("pump & valve", "R = p(pump)p(valve)"),
        ("1|2|3|4|5", "R = 5p − 10p² + 10p³ − 5p⁴ + p⁵, if every component has the same p"),
    ],
)
def test_formulas(text, formula):
    assert rk.widgets.system_builder(text).readouts["Reliability"] == formula


def test_many_sets_are_counted_and_not_listed():
    panel = rk.widgets.system_builder(f"8 of {tuple(range(16))}")
    assert panel.readouts["Minimal paths"] == "12,870, too many to show"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no text"),
        ("(1 | ", "needs a component"),
        ("(" * 100_000, "There is room"),
        ("|".join(map(str, range(17))), "There is room"),
    ],
    ids=["empty", "half-typed", "long", "large"],
)
def test_unfinished_or_huge_text_gets_a_message_and_keeps_the_picture(text, message):
    panel = rk.widgets.system_builder()
    panel.sliders["text"].value = text
    assert message in panel.error and "_3" in labels(panel)
    panel.sliders["text"].value = "7"
    assert not panel.error and "_7" in labels(panel)


def shown(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from shown(child)


def test_the_builder_builds_by_pointing_and_undoes():
    panel = rk.widgets.system_builder()

    def press(name):
        (button,) = (
            w for w in shown(panel._box) if hasattr(w, "click") and name in (w.tooltip, w.description)
        )
        button.click()

    press("Pick a block or a group: 3")
    press("Add in parallel with it: + 4")
    assert panel.sliders["text"].value == "(1 | 2) & (3 | 4)"
    assert panel.readouts["Minimal cuts"] == "{1, 2}, {3, 4}"
    assert any(
        "rk.parse(&quot;(1 | 2) &amp; (3 | 4)&quot;)" in getattr(w, "value", "") for w in shown(panel._box)
    )
    press("Start again")
    press("Start with: + 1")
    assert panel.sliders["text"].value == "1"
    for _ in range(3):
        press("Undo")
    assert panel.sliders["text"].value == "(1 | 2) & 3"
