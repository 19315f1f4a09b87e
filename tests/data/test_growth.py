import numpy as np
import pytest

import relkit as rk

# NIST/SEMATECH e-Handbook of Statistical Methods, 8.4.5.2.
TIMES = [5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478]


def test_the_handbooks_example():
    fit = rk.fit_growth(TIMES, end=1500)
    assert (fit.shape, fit.unbiased_shape) == pytest.approx((0.537229, 0.483506), abs=1e-6)
    assert (1500 / fit.scale) ** fit.shape == pytest.approx(10) == fit.expected_failures(1500)
    assert fit.rate(700) == pytest.approx(np.diff(fit.expected_failures([699.5, 700.5]))[0])
    assert rk.trend_test(TIMES, end=1500).statistic == pytest.approx(-1.32695, abs=1e-5)


@pytest.mark.parametrize("by_time", [True, False])
def test_coverage_bias_and_size_by_simulation(by_time):
    arrivals = np.random.default_rng(3).standard_exponential((2000, 50)).cumsum(axis=1)
    runs = [row[row < 16] if by_time else row[:10] for row in arrivals]
    fits = [rk.fit_growth(run**2, end=256 if by_time else None) for run in runs]
    covered = np.mean([lower < 0.5 < upper for lower, upper in (fit.shape_interval() for fit in fits)])
    rejected = np.mean([rk.trend_test(run, end=16 if by_time else None).p_value < 0.05 for run in runs])
    print(covered, rejected)
    assert (covered, rejected) == pytest.approx((0.95, 0.05), abs=0.015)
    assert np.mean([fit.unbiased_shape for fit in fits]) == pytest.approx(0.5, abs=0.012)


@pytest.mark.parametrize("call", [rk.fit_growth, rk.trend_test])
@pytest.mark.parametrize(
    ("times", "end", "cause"),
    [
        ([5, 35, 3], 99, "out of order.*cumsum"),
        ([5, 35], 20, "before the failure"),
        ([5], None, "at least two"),
    ],
)
def test_a_refusal_names_its_cause(call, times, end, cause):
    with pytest.raises(ValueError, match=cause):
        call(times, end=end)


def test_failures_only_at_the_end_have_no_estimate():
    with pytest.raises(ValueError, match="No finite estimate"):
        rk.fit_growth([7, 7])
