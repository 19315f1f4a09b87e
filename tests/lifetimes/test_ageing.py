import math
import random
import re

import brute_force
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import relkit as rk

WEARING = {"IFR", "IFRA", "NBU", "NBUE"}
IMPROVING = {"DFR", "DFRA", "NWU", "NWUE"}
PAIR = rk.parallel(1, 2)
SLOW, FAST = rk.Exponential(rate=1), rk.Exponential(rate=2)
RADAR = rk.Weibull(shape=0.5, mean=1140)
UNEQUAL_PAIR = rk.system_lifetime(PAIR, {1: SLOW, 2: FAST})

SETTLED = [
    (SLOW, WEARING | IMPROVING),
    (RADAR, IMPROVING),
    (rk.Weibull(shape=3, scale=1e9), WEARING),
    (rk.Gamma(shape=0.7, rate=1e6), IMPROVING),
    (rk.Normal(mean=5, sd=1), WEARING),
    (rk.Lognormal(sigma=0.5, median=1), set()),
    (rk.system_lifetime(rk.series(1, 2), {1: SLOW, 2: FAST}), WEARING | IMPROVING),
    (rk.system_lifetime(rk.series(1, 2), {1: SLOW, 2: RADAR}), IMPROVING),
    (rk.system_lifetime(rk.k_out_of_n(2, 1, 2, 3), SLOW), WEARING),
    (rk.mixture((0.5, SLOW), (0.5, FAST)), IMPROVING),
    (rk.mixture((0.5, SLOW), (0.5, SLOW)), WEARING | IMPROVING),
    (rk.cold_standby(SLOW, SLOW), WEARING),
]


@pytest.mark.parametrize(("life", "classes"), SETTLED, ids=[repr(life) for life, _ in SETTLED])
def test_theory_and_the_search_agree(life, classes):
    by_theory = rk.ageing(life)
    assert by_theory == classes
    assert all(by_theory.is_exact(name) for name in WEARING | IMPROVING)
    disguised = rk.mixture((1, life))
    disguised._known_ageing = dict
    assert rk.ageing(disguised) == classes


def test_the_unequal_pair_is_ifra_but_not_ifr():
    classes = rk.ageing(UNEQUAL_PAIR)
    assert classes == WEARING - {"IFR"}
    assert classes.is_exact("IFRA") and not classes.is_exact("IFR")
    high, early, low, late = map(float, re.findall(r"\d+\.?\d*", classes.witness("IFR")))
    assert early < late and high > low
    assert_allclose(UNEQUAL_PAIR.hazard([early, late]), [high, low], rtol=1e-3)
    assert "| IFR | h(t) never falls | no | numerical check | h(t) falls" in classes._repr_markdown_()


def test_lives_that_only_the_search_can_place():
    assert rk.ageing(stats.uniform(1, 2)) == WEARING
    assert rk.ageing(stats.lomax(0.8)) == IMPROVING
    assert repr(rk.ageing(stats.uniform())).startswith("Ageing classes: IFR (numerical check)")
    bathtub = {1: rk.Weibull(shape=0.5, scale=100), 2: rk.Weibull(shape=4, scale=1)}
    assert rk.ageing(rk.system_lifetime(rk.series(1, 2), bathtub)) == set()
    # Failure near age 1 or near age 2 only: no used item beats a new one, yet H(t)/t falls in between.
    two_ages = rk.mixture((0.5, stats.uniform(1, 0.1)), (0.5, stats.uniform(1.8, 0.1)))
    assert rk.ageing(two_ages) == {"NBU", "NBUE"}


def test_a_misspelt_class_is_refused():
    with pytest.raises(ValueError, match="not an ageing class"):
        assert "ifr" in rk.ageing(SLOW)


@pytest.mark.parametrize(("life", "classes"), [*SETTLED, (UNEQUAL_PAIR, WEARING - {"IFR"})])
def test_bounds_from_the_mean_hold(life, classes):
    t = float(life.mean()) * np.array([0, 0.01, 0.5, 0.999, 1, 1.001, 2, 10])
    for name in classes:
        lower, upper = rk.bounds_from_mean(t, mean=life.mean(), ageing=name)
        assert np.all(lower - 1e-12 <= life.reliability(t)) and np.all(life.reliability(t) <= upper + 1e-12)


def test_bounds_from_the_mean_solve_their_equations():
    assert_allclose(rk.bounds_from_mean(0.25, mean=0.6, ageing="IFR"), [0.65924, 1], rtol=1e-5)
    lower, upper = rk.bounds_from_mean(1, mean=0.6, ageing="IFR")
    assert_allclose([lower, upper, -math.log(upper)], [0, 0.32424, 1.12626], rtol=2e-5)
    # Each is reached by a life with one jump and an exponential tail, whose mean must be the given one.
    lower = rk.bounds_from_mean(2, mean=3, ageing="IFRA")[0]
    assert_allclose(2 + lower * 2 / -math.log(lower), 3)
    upper = rk.bounds_from_mean(2, mean=3, ageing="DFRA")[1]
    assert_allclose(upper * (2 + 2 / -math.log(upper)), 3)


def test_two_associated_radars():
    bounds = rk.associated_bounds(PAIR, RADAR)
    assert_allclose(bounds.unreliability(4), [0.0064574, 0.080358], rtol=1e-5)
    assert_allclose(bounds.mean(), [1140, 1995])


@pytest.mark.parametrize("seed", range(6))
def test_associated_bounds_hold_for_independent_and_for_identical_lives(seed):
    system, _ = brute_force.random_system(random.Random(seed))
    bounds, t = rk.associated_bounds(system, RADAR), np.array([0, 4, 500, 9000])
    lower, upper = bounds.reliability(t)
    least, most = bounds.mean()
    for life in (RADAR, rk.system_lifetime(system, RADAR)):
        assert np.all(lower - 1e-12 <= life.reliability(t)) and np.all(life.reliability(t) <= upper + 1e-12)
        assert least - 1e-6 <= life.mean() <= most + 1e-6
