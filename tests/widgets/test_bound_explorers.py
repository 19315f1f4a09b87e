import numpy as np
import pytest
from explorer_tools import at_both_ends

import relkit as rk


def test_bounds_curves_draw_the_hand_formulas_for_two_out_of_three():
    explorer = rk.widgets.bounds_curves(rk.k_out_of_n(2, 1, 2, 3))
    for values in at_both_ends(explorer):
        p, exact = explorer.plot.data("exact")
        q = 1 - p
        assert exact == pytest.approx(3 * p**2 - 2 * p**3)
        truncated = {
            1: (np.maximum(0, 1 - 3 * q**2), np.minimum(1, 3 * p**2)),
            2: (np.maximum(3 * p**2 * q, 1 - 3 * q**2), np.minimum(3 * p**2, 1 - 3 * q**2 * p)),
            3: (exact, exact),
        }
        expected = {
            "series-parallel": (p**3, 1 - q**3),
            "min-max": (p**2, 1 - q**2),
            "esary-proschan": ((1 - q**2) ** 3, 1 - (1 - p**2) ** 3),
            "inclusion-exclusion": truncated[values["depth"]],
        }
        for method, ends in expected.items():
            _, drawn = explorer.plot.data(f"_{method} curves")
            assert drawn[~np.isnan(drawn)] == pytest.approx(np.concatenate(ends))
        _, corners = explorer.plot.data("_min-max")
        assert corners.max() == pytest.approx(1 - values["p"] ** 2, abs=1e-5)


def test_dependence_moves_a_parallel_pair_as_its_correlation_says():
    explorer = rk.widgets.bounds_under_dependence(rk.parallel(1, 2), p=0.8)
    for values in at_both_ends(explorer):
        p = values["p"]
        levels, risks = explorer.plot.data("_true Q")
        positive = levels >= 0
        assert risks[positive] == pytest.approx((1 - p) ** 2 + levels[positive] * p * (1 - p), abs=1e-5)


@pytest.mark.parametrize(
    ("dependence", "broken"),
    [
        (0, "none"),
        (0.2, "Esary–Proschan, Inclusion–exclusion"),
        (1, "Esary–Proschan, Inclusion–exclusion"),
        (-0.2, "Series–parallel, Min–max, Esary–Proschan, Inclusion–exclusion"),
    ],
)
def test_only_two_bounds_survive_association_and_none_survives_its_opposite(dependence, broken):
    explorer = rk.widgets.bounds_under_dependence(rk.parallel(1, 2))
    explorer.sliders["dependence"].value = dependence
    assert explorer.readouts["Broken"] == broken


def test_open_or_short_stacks_the_two_modes():
    explorer = rk.widgets.open_or_short()
    assert explorer.readouts["Best in parallel"] == f"3, with Q = {0.2**3 + 1 - 0.98**3:.3g}"
    for values in at_both_ends(explorer):
        opens, shorts = values["q_open"], values["q_short"]
        n, any_open = explorer.plot.data("any open")
        assert any_open == pytest.approx(1 - (1 - opens) ** n)
        assert explorer.plot.data("all short")[1] == pytest.approx(any_open + shorts**n)
        assert explorer.plot.data("all open")[1] == pytest.approx(opens**n)
        assert explorer.plot.data("any short")[1] == pytest.approx(opens**n + 1 - (1 - shorts) ** n)
