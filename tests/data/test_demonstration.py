import pytest
from scipy import stats

import relkit as rk


@pytest.mark.parametrize(("failures", "hours"), [(4, 1598.72), (3, 1336.16), (0, 460.52)])
def test_a_design_at_the_limit_passes_the_timed_test_one_time_in_ten(failures, hours):
    needed = rk.demonstration_time(mttf=200, confidence=0.9, failures=failures)
    assert needed == pytest.approx(hours, abs=0.005)
    assert stats.poisson.cdf(failures, needed / 200) == pytest.approx(0.1)


@pytest.mark.parametrize("failures", [0, 1, 7])
@pytest.mark.parametrize("reliability", [0.3, 0.9, 0.999, 1 - 1e-7])
def test_the_count_is_the_least_that_keeps_the_risk_down(reliability, failures):
    units = rk.demonstration_units(reliability=reliability, confidence=0.95, failures=failures)
    enough, one_fewer = stats.binom.cdf(failures, [units, units - 1], 1 - reliability)
    assert enough <= 0.05 < one_fewer


def test_known_counts():
    assert rk.demonstration_units(reliability=0.999, confidence=0.95) == 2995
    assert rk.demonstration_units(reliability=0.9, confidence=0.19) == 2


def test_a_plan_that_cannot_be_met_says_why():
    with pytest.raises(ValueError, match="reliability of 1"):
        rk.demonstration_units(reliability=1, confidence=0.9)
    with pytest.raises(ValueError, match="confidence of 1"):
        rk.demonstration_time(mttf=1, confidence=1)
