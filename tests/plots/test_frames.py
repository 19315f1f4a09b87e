import warnings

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
