import pytest
from explorer_tools import at_both_ends

import relkit as rk
from relkit.plots.colours import ORANGE, tint


def marks(explorer):
    return explorer.plot._pane.all_marks()


def fill(explorer, name):
    return next(mark.colour for mark in marks(explorer) if mark.label == f"_{name}")


def test_importance_map_shows_birnbaum_importance_as_the_sliders_move():
    explorer = rk.widgets.importance_map(rk.parse("A & (B | C)"), {"A": 0.9, "B": 0.8, "C": 0.6})
    for values in at_both_ends(explorer):
        a, b, c = (values[f"p_{name}"] for name in "ABC")
        assert explorer.readouts["R"] == pytest.approx(a * (b + c - b * c))
        if values["measure"] == "birnbaum":
            expected = {"A": b + c - b * c, "B": a * (1 - c), "C": a * (1 - b)}
            texts = {mark.look["text"] for mark in marks(explorer) if mark.kind == "text"}
            assert {f"{value:.3g}" for value in expected.values()} <= texts
            for name, value in expected.items():
                assert fill(explorer, name) == tint(ORANGE, value / max(expected.values()))


@pytest.mark.parametrize(
    ("p", "measure", "leader"),
    [(0.9, "risk-reduction", "measure"), (1, "criticality", "none"), (0, "risk-achievement", "none")],
)
def test_importance_map_copes_with_infinite_and_undefined_values(p, measure, leader):
    explorer = rk.widgets.importance_map(rk.parse("measure | plot & size"), p)
    explorer.sliders["measure"].value = measure
    assert (explorer.error, explorer.readouts["Most important"]) == ("", leader)


def test_importance_map_refuses_what_sliders_cannot_show():
    with pytest.raises(ValueError, match="room for 12 sliders"):
        rk.widgets.importance_map(rk.series(*range(13)))
    with pytest.raises(ValueError, match="one number"):
        rk.widgets.importance_map(rk.series(1, 2), [0.8, 0.9])


def test_redundancy_levels_match_the_systems_written_out():
    explorer = rk.widgets.redundancy_levels(rk.series("A", "B"))
    for values in at_both_ends(explorer):
        copies = range(values["copies"])
        lines = rk.parallel(*(rk.series(f"A{n}", f"B{n}") for n in copies))
        p, curve = explorer.plot.data("system level")
        assert curve == pytest.approx(lines.reliability(p))
        groups = rk.series(*(rk.parallel(*(f"{name}{n}" for n in copies)) for name in "AB"))
        _, curve = explorer.plot.data("component level")
        assert curve == pytest.approx(groups.reliability(p) * values["joint"] ** 2)
        assert explorer.readouts["System level"] == pytest.approx(lines.reliability(values["p"]))


def test_importance_map_names_the_measure_that_it_shows():
    explorer = rk.widgets.importance_map(rk.parse("A & (B | C)"))
    for values in at_both_ends(explorer):
        assert values["measure"][:4] in explorer.readouts["Shown"].lower()
