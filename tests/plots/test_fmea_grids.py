from itertools import pairwise

import pytest
from matplotlib.colors import to_rgb

import relkit as rk


def drip_and_split(severity):
    return rk.FMEA(
        [
            rk.FailureMode("seal", "drips", mttf=800, severity=3),
            rk.FailureMode("tank", "splits", mttf=5e6, severity=severity),
        ]
    )


@pytest.mark.parametrize("severities", [4, 10])
def test_cells_darken_by_severity_and_then_by_rate_so_equal_products_differ(severities):
    marks = rk.plots.criticality_grid(drip_and_split(severities))._pane.all_marks()
    fills = {mark.label: mark.colour for mark in marks}
    in_order = [f"_cell {rate}, {severity}" for severity in range(1, severities + 1) for rate in range(1, 5)]
    lightness = [sum(to_rgb(fills[cell])) for cell in in_order]
    assert all(earlier > later for earlier, later in pairwise(lightness))


def test_the_description_leads_with_the_most_severe_line_and_not_the_highest_product():
    alt = rk.plots.criticality_grid(drip_and_split(4)).alt
    assert "highest severity is 4" in alt
    assert "line 2, in class 1" in alt
