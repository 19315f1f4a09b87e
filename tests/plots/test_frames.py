import warnings

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from relkit.plots import Plot, rendering
from relkit.plots.plot import pane_of


def test_no_letter_of_a_title_label_or_legend_is_left_to_a_font_that_lacks_it():
    plot = Plot("A pump's name in Chinese")
    plot.axes("水泵", "水泵", title="水泵")
    plot.line([0, 1], [0, 1], label="水泵")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        FigureCanvasAgg(rendering.figure(pane_of(plot), rendering.USUAL_SIZE)).draw()
    assert not [warning for warning in caught if "Glyph" in str(warning.message)]


@pytest.mark.parametrize(
    "axes",
    [
        {"log": "xy", "x": (1, 1e5), "y": (1, 1e5)},
        {"log": "y", "y": (1e-12, 6e-11)},
        {"log": "y", "y": (100_001, 100_002)},
        {"x": (0, 500_000), "y": (-500_000, 0)},
        {"y": (0.9999999, 1)},
        {"yticks": {0: "MMWW 2000 MW", 1: "PUMP"}},
    ],
)
def test_the_labels_of_both_axes_lie_inside_the_figure(axes):
    plot = Plot()
    plot.axes("time", "cycles (log)", **axes)
    figure = plot.figure()
    drawn = figure.axes[0].get_tightbbox(FigureCanvasAgg(figure).get_renderer())
    assert 0 <= drawn.x0 < drawn.x1 <= figure.bbox.x1
