import base64
import io
import re
import sys

import pytest
from matplotlib.backends.backend_svg import RendererSVG
from PIL import Image

import relkit as rk
from relkit.plots import live, outlines


def draw(plot, slope):
    plot.axes(x=(0, 1), y=(0, 9))
    plot.line([0, 1], [0, slope])


def forget():
    for value in (*vars(live).values(), *vars(outlines).values()):
        if hasattr(value, "cache_clear"):
            value.cache_clear()


@pytest.fixture
def pictures():
    """What an explorer shows before and after its slider moves."""

    def show():
        explorer = rk.widgets.Explorer(draw, slope=rk.widgets.slider(1, 0, 9))
        before = explorer._marks.value
        explorer.sliders["slope"].value = 8
        assert not explorer.error
        return before, explorer._marks.value

    forget()
    yield show
    forget()


def test_the_installed_matplotlib_gives_outlines(pictures):
    assert all("<svg" in picture and "<img" not in picture for picture in pictures())


@pytest.mark.parametrize(
    ("method", "changed"),
    [
        ("__init__", lambda self, only_this: None),
        ("finalize", lambda self: self.gone),
        ("finalize", lambda self: None),
        ("finalize", lambda self: self.add("<style>* {}</style></svg>")),
        ("finalize", lambda self: self.add("<g></svg>")),
        ("import", None),
    ],
)
def test_a_changed_renderer_gives_a_plain_picture_that_still_moves(pictures, monkeypatch, method, changed):
    if method == "import":
        monkeypatch.delattr(rk.plots, "outlines")
        monkeypatch.setitem(sys.modules, "relkit.plots.outlines", None)
    else:
        monkeypatch.setattr(RendererSVG, method, changed)
    before, after = (base64.b64decode(re.search('base64,([^"]*)', picture)[1]) for picture in pictures())
    assert before != after and Image.open(io.BytesIO(after)).size == (1440, 640)
