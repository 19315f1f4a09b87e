import math

import pytest
from scipy import stats

from relkit.basics.roots import chi_square, root


@pytest.mark.parametrize("degrees", [1, 2, 3, 10, 51, 400])
def test_chi_square_agrees_with_scipy(degrees):
    for share in (0.001, 0.05, 0.5, 0.9, 0.999):
        assert chi_square(share, degrees) == pytest.approx(stats.chi2.ppf(share, degrees), rel=1e-10)


def test_a_root_is_found_either_way_up_or_said_to_be_missing():
    assert root(math.cos, 0, 3) == pytest.approx(math.pi / 2, rel=1e-15)
    assert root(lambda x: x * x - 2, 0, 3) == pytest.approx(math.sqrt(2), rel=1e-15)
    with pytest.raises(ValueError, match="same sign"):
        root(math.exp, 0, 1)
