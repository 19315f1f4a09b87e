import re
from functools import cache

import nbformat
import pytest
from frame_tools import CHAPTERS

import relkit as rk
from relkit.course.site.explorers import stops
from relkit.course.site.explorers.embedding import plan_of
from relkit.course.site.explorers.prose import prose_round
from relkit.course.site.explorers.running import explorers_of, is_still
from relkit.widgets import controls
from relkit.widgets.recording import Recorder

# Read from the chapters by hand. A control that is not named stays at its start.
ASKED_FOR = {
    ("01", "conditional_probability"): [{"a_given_b": 0.05}, {"a_otherwise": 0.5}, {"a_given_b": 0}],
    ("01", "screening_test"): [{"detection": 1}, {"false_alarm": 0.02}, {"faulty": 0.2}],
    ("03", "majority_vote"): [{"p": p, "n": n} for p in (0.4, 0.5, 0.7) for n in (1, 3, 25)],
    ("03", "simulation_run"): [{"trials": trials} for trials in (100, 1000, 2000, 4000)],
    ("04", "importance_map"): [{"p_mains": 0.5}],
    ("04", "redundancy_levels"): [{"copies": 5}, {"joint": 0.98, "p": 0.92}],
    ("05", "bounds_curves"): [{"p": 0.2}, {"p": 0.5, "depth": 1}],
    ("05", "bounds_under_dependence"): [{"dependence": value} for value in (-1, 0.02, 1)],
    ("05", "open_or_short"): [{"q_open": 0.02, "q_short": 0.2}],
    ("06", "top_event"): [
        *({"q_operator": 0.0001}, {"q_sensor": 0.0025}, {"q_sensor": 0.0004}),
        {"q_operator": 1, "q_valve": 1, "q_alarm": 1, "q_relay": 1, "q_sensor": 0.0004},
    ],
    ("07", "weibull_life"): [{"shape": 0.4}, {"shape": 1}, {"shape": 6}],
    ("09", "ttt_sample"): [{"shape": 1.5, "n": n, "seed": 5} for n in (10, 30, 50)] + [{"shape": 3}],
    ("11", "availability_curve"): [{"repair_rate": 0.3}],
    ("11", "repair_crews"): [{"mttr": 20}],
    ("12", "sawtooth"): [{"weeks": 26}, {"weeks": 1}, {"weeks": 2}, {"rate": 2}],
    ("12", "voting_bands"): [{"beta": share} for share in (0.03, 0.1, 0.2)],
    ("13", "capacity_risk"): [{"peak": 66}, {"peak": 46}, {"factor": 0.5}, {"peak": 90, "factor": 0.5}],
    ("13", "unit_sizes"): [{"n": 4}, {"n": 5}, {"n": 10}, {"q": 0.2, "installed": 110, "n": 40}],
    ("14", "mission_from_age"): [{"age": 0}, {"age": 6000}, {"age": 12000, "sd": 500}],
    ("14", "replacement_cost"): [{"age": 2300}, {"ratio": 3, "age": 3800}, {"shape": 1}, {"shape": 1.2}],
}


def plan(prose="", extra=None, **given):
    return stops.plan_for(
        Recorder(rk.widgets.Explorer(lambda *_, **__: None, **given)).controls, prose, extra or {}
    )


def reaches(plan, wanted):
    values = plan.values(plan.start()) | wanted
    assert len(values) == len(plan.controls)
    return any(plan.values(setting) == values for setting in plan.settings())


def probabilities(*names):
    return {name: controls.probability() for name in names}


def test_a_slider_alone_keeps_every_step():
    assert plan(p=controls.probability()).stops == [[step / 100 for step in range(101)]]
    assert plan(n=controls.slider(5, 1, 10, step=2)).stops == [[1, 3, 5, 7, 9]]
    assert not plan(p=controls.probability()).is_thinned()


def test_thinned_sliders_keep_what_the_prose_names_in_any_combination():
    wanted = {"a": 0.37, "b": 0.61, "c": 0.07}
    assert not reaches(plan(**probabilities(*wanted)), wanted)
    thinned = plan("Set a to 0.37 and b to 0.61. Then try 7%.", **probabilities(*wanted))
    assert reaches(thinned, wanted) and thinned.is_thinned()
    assert len(set(thinned.settings())) == thinned.frame_count() <= stops.USUAL_FRAMES


def test_with_many_sliders_a_number_goes_to_the_one_that_its_sentence_names():
    wanted = {"pump": 0.11, "valve": 0.23, "fan": 0.37, "relay": 0.41, "motor": 0.53}
    prose = " ".join(f"Set the {name} to {value}." for name, value in wanted.items())
    assert reaches(plan(prose, **probabilities(*wanted)), wanted)


def test_with_very_many_sliders_only_two_move_at_once():
    many = plan("Try 0.37.", **probabilities(*"abcdefghij"))
    assert reaches(many, {"a": 0.37, "j": 0.37}) and not reaches(many, {"a": 0, "b": 0, "c": 0})
    assert len(set(many.settings())) == many.frame_count() <= stops.MOST_FRAMES


def test_a_cell_can_ask_for_more_stops():
    assert reaches(plan(extra={"b": [0.61]}, **probabilities(*"abc")), {"b": 0.61})
    with pytest.raises(ValueError, match="names 'q', but the sliders are p"):
        plan(extra={"q": [0.5]}, **probabilities("p"))
    for wrong in ([1.5], [0.555], ["half"], 0.5):
        with pytest.raises(ValueError, match="List values that the slider has"):
            plan(extra={"p": wrong}, **probabilities("p"))


def test_text_and_too_many_switches_need_a_kernel():
    assert plan(text=controls.text_box()) is None
    assert plan(**{name: controls.switch() for name in "abcdefghijklmn"}) is None


@cache
def plans_in(number):
    cells = nbformat.read(CHAPTERS[number], as_version=4).cells
    recorders = {position: Recorder(explorer) for position, explorer in explorers_of(cells)}
    return cells, {at: (recorder, plan_of(recorder, cells, at)) for at, recorder in recorders.items()}


def chapters(numbers):
    """The one with the most sliders to thin is always tried."""
    return [pytest.param(each, marks=() if each == "06" else pytest.mark.slow) for each in sorted(numbers)]


@pytest.mark.parametrize("number", chapters({number for number, _ in ASKED_FOR}))
def test_the_settings_that_a_chapter_asks_for_are_drawn(number):
    cells, plans = plans_in(number)
    for (chapter, call), settings in ASKED_FOR.items():
        if chapter == number:
            found = next(plan for at, (_, plan) in plans.items() if call in cells[at].source)
            assert [wanted for wanted in settings if not reaches(found, wanted)] == [], call


@pytest.mark.parametrize("number", chapters(CHAPTERS))
def test_every_explorer_moves_and_has_each_numeral_near_it_that_a_slider_could_have(number):
    cells, plans = plans_in(number)
    assert set(plans) == {at for at, cell in enumerate(cells) if any(map(is_still, cell.get("outputs", ())))}
    for position, (recorder, found) in plans.items():
        if found is None:
            assert any(control.kind == "free" for control in recorder.controls)
            continue
        text = prose_round(cells, position)
        assert "**Predict" in text
        for numeral in re.findall(r"(?<![\d.,_^{])\d+(?:,\d{3})*(?:\.\d+)?", re.sub(r"\]\(.*?\)", "", text)):
            value = float(numeral.replace(",", ""))
            able = [index for index in found.sliders() if could_have(found.controls[index], value)]
            assert not able or any(pytest.approx(value, rel=1e-3) in found.stops[index] for index in able), (
                numeral
            )


def could_have(slider, value):
    steps = (value - slider.low) / slider.step
    return slider.low <= value <= slider.high and (slider.log or abs(steps - round(steps)) < 1e-9)
