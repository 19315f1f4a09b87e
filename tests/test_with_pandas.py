"""The library works with pandas, and doesn't need it."""

from datetime import timedelta

import numpy as np
import pandas as pd
import pytest

import relkit as rk

PAIR = rk.parallel("a", "b")
P = {"b": 0.9, "a": 0.7}
UNITS = {"a": rk.Repairable(mttf=9, mttr=1), "b": rk.Repairable(mttf=3, mttr=1)}
LIVES = rk.LifeData([2, 5, 7], [6, 9])


@pytest.mark.parametrize(
    ("call", "given"),
    [
        (PAIR.reliability, P),
        (PAIR.unreliability, P),
        (rk.parse("1 & (2 | 3)").reliability, {3: 0.5, 1: 0.9, 2: 0.8}),
        (rk.parse("1 & (2 | 3)").reliability, {1: 0.5, 2: 0.9, 3: 0.8}),
        (lambda p: rk.importance(PAIR, p), P),
        (lambda p: rk.bounds(PAIR, p), P),
        (lambda p: rk.simulate(PAIR, p, trials=100, seed=1), P),
        (lambda p: rk.correlated(PAIR, p, 0.3).reliability(), P),
        (lambda p: rk.allocate_spares(PAIR, p, budget=3, cost=p), P),
        (lambda p: rk.explain(PAIR, p), P),
        (lambda p: rk.fault_tree(PAIR, p).probability(), P),
        (lambda p: rk.fault_tree(PAIR, 0.5).probability(p), {"a": 0.1}),
        (lambda p: rk.diagram(PAIR, shading=p).alt, P),
        (lambda p: rk.widgets.importance_map(PAIR, p).readouts, P),
        (lambda parts: rk.availability(PAIR, parts), UNITS),
        (lambda lives: rk.system_lifetime(PAIR, lives).mean(), dict.fromkeys(P, rk.Exponential(rate=2))),
        (lambda p: dict(rk.bayes({"a": 1, "b": 3}, p)), P),
        (lambda counts: dict(rk.SampleSpace(counts)), {"good": 9, "bad": 1}),
        (lambda rates: rk.MarkovChain(rates).steady_state(), {("up", "down"): 1.0, ("down", "up"): 3.0}),
    ],
)
def test_a_series_by_name_does_what_a_dict_does(call, given):
    assert call(pd.Series(given)) == call(given)


def test_a_series_with_numbered_rows_is_still_an_array():
    assert rk.series(1, 2).reliability(pd.Series([0.5, 0.9, 1])) == pytest.approx([0.25, 0.81, 1])
    with pytest.raises(ValueError, match="no component 'c'"):
        PAIR.reliability(pd.Series({"a": 0.5, "c": 0.5}))
    with pytest.raises(ValueError, match="more than once"):
        PAIR.reliability(pd.Series([0.1, 0.2, 0.3], index=["a", "b", "a"]))


@pytest.mark.parametrize(
    ("table", "column", "expected"),
    [
        (lambda: rk.outage_table([(10, 0.1), (10, 0.1)]), "probability", [0.81, 0.18, 0.01]),
        (lambda: rk.kaplan_meier(LIVES), "reliability", [0.8, 0.6, 0.3]),
        (lambda: rk.ttt([1, 2]), "total", [0, 2, 3]),
        (lambda: rk.plotting_positions([1, 2]), "rank", [1, 2]),
        (lambda: rk.compare_models(LIVES), "aic", [fit.aic for fit in rk.compare_models(LIVES).values()]),
        (lambda: rk.fault_tree(rk.series("a", "b"), P).ranked_cuts(), "probability", [0.9, 0.7]),
        (
            lambda: rk.read_fmea(b"item,mode,severity,occurrence,load\npump,leak,4,3,x"),
            "risk_priority_number",
            [12],
        ),
    ],
)
def test_tables_go_into_a_data_frame(table, column, expected):
    assert pd.DataFrame(table())[column].tolist() == pytest.approx(expected)


def test_results_by_name_go_into_a_series():
    assert pd.Series(rk.importance(PAIR, P)).to_dict() == pytest.approx({"a": 0.1, "b": 0.3})


@pytest.mark.parametrize(
    "span",
    [timedelta(days=2), [timedelta(days=2)], np.timedelta64(2, "D"), pd.Series(pd.to_timedelta(["2D"]))],
)
def test_a_duration_is_refused_with_the_cure(span):
    for call in (rk.Exponential(rate=1).reliability, lambda t: rk.Repairable(mttf=t, mttr=1)):
        with pytest.raises(ValueError, match="Divide it by one"):
            call(span)
