import pytest
from frame_tools import chapter
from nbformat.v4 import new_code_cell, new_markdown_cell

from relkit.course.site.explorers.embedding import explorers_in
from relkit.widgets.recording import Recorder

LINE = """
def draw(plot, slope):
    plot.axes(x=(0, 1), y=(0, 9))
    plot.line([0, 1], [0, {top}])
rk.widgets.Explorer(draw, slope=rk.widgets.slider(2, 1, 9, log=True, step=0.2))
"""


def built(cells):
    return explorers_in(cells, "../", "../notebooks/one.ipynb")


@pytest.fixture
def drawn(monkeypatch):
    calls, real = [], Recorder.at
    monkeypatch.setattr(Recorder, "at", lambda self, values: calls.append(values) or real(self, values))
    return calls


def test_frames_are_drawn_again_only_when_what_they_depend_on_changes(drawn, frames_cache):
    def draws_again(cells):
        drawn.clear()
        built(cells)
        return len(drawn) > 1

    cells = chapter(LINE.format(top="slope"))
    first = built(cells)
    assert not draws_again([*cells, new_markdown_cell("More words."), new_code_cell("later = 1")])
    assert draws_again([*cells, new_markdown_cell("Try 3.7.")]) and {"slope": 3.7} in drawn
    assert draws_again(chapter(LINE.format(top="slope / 2")))
    for path in frames_cache.iterdir():
        path.write_bytes(path.read_bytes()[:-9])
    assert draws_again(cells) and built(cells) == first


def test_an_explorer_with_a_text_box_says_that_it_needs_jupyter():
    html, files = built(chapter('rk.widgets.system_builder("A & B")'))
    assert "needs Jupyter" in html[2] and 'href="../notebooks/one.ipynb"' in html[2]
    assert "<code>A &amp; B</code>" in html[2] and not any(name.endswith(".bin") for name in files)


def test_running_a_chapter_leaves_no_file_and_prints_nothing(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    cells = chapter(LINE.format(top=1))
    cells.insert(1, new_code_cell("import pathlib\nprint(pathlib.Path('a.csv').write_text('1'))"))
    assert set(built(cells)[0]) == {3}
    assert not list(tmp_path.iterdir()) and not capsys.readouterr().out


def test_a_cell_that_fails_is_named():
    with pytest.raises(ValueError, match=r"the cell 'missing\(\)' fails with NameError"):
        built(chapter("missing()"))


def test_a_chapter_without_explorers_is_not_run():
    assert built([new_code_cell("missing()")]) == ({}, {})
