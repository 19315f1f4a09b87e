import json

import pytest
import small_course
from small_course import CHAPTER, code, markdown, write_notebook

from relkit.basics.storage import WORKBOOK_MARKER
from relkit.course.authoring import release
from relkit.course.workbook import editions, packaged, variables
from relkit.course.workbook.cell_names import names_set, names_used
from relkit.course.workbook.own_cells import plan
from relkit.course.workbook.waking import course_name

CELLS = ["import math\nunit = 1", "x = 2", "y = x + 1", "math.sqrt(y)", "x = 5", "x * unit"]


@pytest.fixture
def course(tmp_path, monkeypatch):
    course = small_course.install(tmp_path, monkeypatch)
    own = code("check(answer)", tags=[editions.OWN_PYTHON])
    write_notebook(course / CHAPTER, markdown("print('prose')"), *map(code, CELLS), own)
    monkeypatch.setattr(editions, "RELEASED", tmp_path / "released")
    return course


def edited(place, source):
    return [*CELLS[:place], source, *CELLS[place + 1 :]]


def test_an_untouched_notebook_runs_whole(course):
    assert plan(CHAPTER, CELLS) == ([0, 1, 2, 3, 4, 5], [], "")


@pytest.mark.parametrize(
    "source", ["print('mine')", "print('prose')", "check(answer)", "x = 5", "\ud800", ""]
)
def test_an_added_cell_never_runs_even_if_the_course_has_its_words_elsewhere(course, source):
    assert plan(CHAPTER, [source, *CELLS]) == ([1, 2, 3, 4, 5, 6], [], "")


def test_cells_that_build_on_a_changed_one_are_held_until_the_name_is_set_again(course):
    assert plan(CHAPTER, edited(1, "x = 3")) == ([0, 4, 5], [2, 3], "")


def test_a_cell_is_held_rather_than_run_with_an_older_value(course):
    assert plan(CHAPTER, edited(4, "x = 6")) == ([0, 1, 2, 3], [5], "")
    assert plan(CHAPTER, CELLS[:4] + CELLS[5:]) == ([0, 1, 2, 3], [4], "")


def test_a_changed_first_cell_gives_the_courses_imports_and_never_the_students(course):
    assert plan(CHAPTER, edited(0, "import math, os\nunit = 1")) == ([1, 2, 3, 4], [5], "import math")


def test_moved_cells_run_in_the_courses_order(course):
    assert plan(CHAPTER, CELLS[::-1]).run == [5, 4, 3, 2, 1, 0]


def test_a_call_is_held_if_its_function_looks_up_a_changed_name(course):
    cells = ["p = 1", "def f():\n    return p", "def g():\n    return f()", "p = 2", "g()"]
    write_notebook(course / CHAPTER, *map(code, cells))
    assert plan(CHAPTER, [*cells[:3], "p = 3", "g()"]) == ([0, 1, 2], [4], "")


@pytest.mark.parametrize("name", ["", "chapters/mine.ipynb", "exercises/03_pumps.ipynb", f"../{CHAPTER}"])
def test_nothing_runs_in_another_notebook(course, name):
    assert plan(name, CELLS) == ([], [], "")


def test_an_earlier_releases_cells_still_run(course):
    release.record(course, "first")
    write_notebook(course / CHAPTER, code(CELLS[0]), code("z = 2"), code("z"))
    assert plan(CHAPTER, edited(3, "mine")).run == [0, 1, 2, 4, 5]
    assert plan(CHAPTER, [CELLS[0], "z = 2", "z"]).run == [0, 1, 2]


def test_the_released_start_page_is_on_record():
    _, released, *_ = editions.of_notebook("chapters/00_start_here.ipynb")
    assert editions.digest("rk.widgets.reliability_curve(pumps)") in [cell.digest for cell in released]


def test_every_code_cell_of_the_real_course_runs_but_the_students_own():
    for name, path in packaged.files().items():
        if name.endswith(".ipynb") and (name.startswith("chapters/") or "/03" in name):
            cells = [cell for cell in json.loads(path.read_bytes())["cells"] if cell["cell_type"] == "code"]
            theirs = [editions.OWN_PYTHON in cell["metadata"].get("tags", ()) for cell in cells]
            run = plan(name, ["".join(cell["source"]) for cell in cells]).run
            assert run == [place for place, is_theirs in enumerate(theirs) if not is_theirs], name


@pytest.mark.parametrize(
    ("source", "sets", "uses"),
    [
        ("a = b\nc = a", "a c", "b"),
        ("a = a + 1", "a", "a"),
        ("a += 1", "a", "a"),
        ("a[k] = 1", "a", "a k"),
        ("a.append(1)\nb.show()", "a", "a b"),
        ("for i in r:\n    t = i", "i t", "r"),
        ("[i * k for i in r]", "", "k r"),
        ("def f(x):\n    y = x\n    return y + z", "f", "z"),
        ("with o as f:\n    g = f", "f g", "o"),
        ("import a", "", ""),
    ],
)
def test_the_names_that_a_cell_sets_and_uses(source, sets, uses):
    assert (names_set(source), names_used(source)) == (set(sets.split()), set(uses.split()))


def test_a_notebook_is_the_courses_only_in_a_workbook(tmp_path):
    assert course_name(tmp_path / CHAPTER) == ""
    (tmp_path / WORKBOOK_MARKER).touch()
    assert course_name(tmp_path / CHAPTER) == CHAPTER
    assert course_name(tmp_path / "old" / CHAPTER) == ""


def test_the_students_variables_outlast_a_second_run():
    kernel = {"pumps": "mine", "_": "old"}
    variables.set_aside(kernel)
    kernel |= {"pumps": "the book's", "fan": "the book's", "_": "new"}
    variables.put_back(kernel)
    assert kernel == {"pumps": "mine", "fan": "the book's", "_": "new"}


def test_a_students_variable_outlasts_a_run_that_was_cut_short():
    names = {"ex": "mine"}
    for _ in range(2):
        variables.set_aside(names)
        names["ex"] = "the course's"
    variables.put_back(names)
    assert names == {"ex": "mine"}
