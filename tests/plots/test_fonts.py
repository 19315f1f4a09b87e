"""Names in a script that matplotlib's own font lacks. A private-use letter stands in for them."""

import warnings

import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager
from matplotlib.backends.backend_agg import FigureCanvasAgg

import relkit as rk
from relkit.plots import fonts

LETTER = "\U0010fa51"


def forget():
    for cached in (fonts._installed, fonts._family_with, fonts._letters_of, fonts.text_width):
        cached.cache_clear()
    fonts._already_said.clear()


@pytest.fixture
def machine_fonts(monkeypatch):
    """The files that the machine is found to have, besides matplotlib's own."""
    files = []
    own = [entry for entry in font_manager.fontManager.ttflist if "mpl-data" in entry.fname]
    monkeypatch.setattr(font_manager.fontManager, "ttflist", own)
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: files)
    forget()
    yield files
    forget()


def font_of_one_black_square(path):
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 1000), (1000, 1000), (1000, 0)):
        pen.lineTo(corner)
    pen.closePath()
    font = FontBuilder(1000)
    font.setupGlyphOrder([".notdef", "square"])
    font.setupCharacterMap({ord(LETTER): "square"})
    font.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "square": pen.glyph()})
    font.setupHorizontalMetrics({".notdef": (500, 0), "square": (1000, 0)})
    font.setupHorizontalHeader(ascent=1000, descent=0)
    font.setupNameTable({"familyName": "One Square", "styleName": "Regular", "psName": "OneSquare"})
    font.setupOS2()
    font.setupPost()
    font.save(path)
    return str(path)


def dark_pixels(plot):
    canvas = FigureCanvasAgg(plot.figure())
    canvas.draw()
    return (np.asarray(canvas.buffer_rgba())[..., :3].max(axis=2) < 100).sum()


def test_a_font_of_the_machine_is_used(machine_fonts, tmp_path):
    (tmp_path / "damaged.ttf").write_bytes(b"not a font")
    machine_fonts += [str(tmp_path / "damaged.ttf"), font_of_one_black_square(tmp_path / "square.ttf")]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        ink = dark_pixels(rk.diagram(rk.series(LETTER))) - dark_pixels(rk.diagram(rk.series(".")))
    # 14 pixels a side, at two dots to a pixel.
    assert ink == pytest.approx(28**2, rel=0.12)


def test_without_one_it_is_said_once(machine_fonts):
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        rk.diagram(rk.parallel(LETTER, LETTER * 2))._repr_png_()
        rk.plots.fault_tree(rk.or_gate(LETTER * 3, rk.basic_event("A", 0.1)))._repr_png_()
    assert len(said) == 1 and "No font on this machine" in str(said[0].message)
