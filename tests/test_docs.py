"""The examples in the docs run, and give what their comments say."""

import ast
import re
import runpy
import shlex
import shutil
from fractions import Fraction
from pathlib import Path

import pytest

import relkit as rk
from relkit.course import cli
from relkit.course.authoring import reference
from relkit.course.slides import present

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
STATED_RESULT = re.compile(r"^(.+?)  # ([\d\[].*|True|Fraction.*)$", re.MULTILINE)


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize(
    "page", ["README.md", "docs/students.md", "docs/instructors.md", "docs/exercises.md", "docs/your_data.md"]
)
def test_python_examples_give_their_stated_results(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(ROOT / "docs/own_exercise.py", tmp_path)
    source = STATED_RESULT.sub(r"assert (\1) == stated(\2)", "\n".join(blocks(page, "python")))
    assert ast.parse(source).body
    Path("example.py").write_text(source, encoding="utf-8")
    names = {
        "Fraction": Fraction,
        "stated": lambda value: pytest.approx(value) if isinstance(value, float) else value,
    }
    runpy.run_path("example.py", names)


def test_the_guide_shows_the_real_example_file():
    assert (ROOT / "docs/own_exercise.py").read_text(encoding="utf-8") in blocks(
        "docs/instructors.md", "python"
    )


def test_the_instructors_commands_run(workbook, monkeypatch):
    rk.exercise("3.2").check(b=0.5)
    shutil.copytree(rk.hand_in("Ana").parent, workbook.parent / "hand-in")
    monkeypatch.chdir(workbook.parent)
    shutil.copy(ROOT / "docs/own_exercise.py", ".")
    # Serving and the site have browser tests of their own.
    monkeypatch.setattr("relkit.course.workbook.lab.launch", lambda *_, **__: 0)
    monkeypatch.setattr(present, "launch", lambda *_, **__: 0)
    commands = [
        shlex.split(block)[1:] for block in blocks("docs/instructors.md", "sh") if " site " not in block
    ]
    assert [cli.main(command) for command in commands] == [0] * 6
    assert len(list(Path("midterm/papers").iterdir())) == 30


def test_the_answers_that_the_students_page_offers_are_readable():
    table = (ROOT / "docs/students.md").read_text(encoding="utf-8")
    parts = {
        "A number": rk.practice.Probability("?", 0.5),
        "A formula": rk.practice.Formula("?", "p1", variables=["p1", "p2", "p3", "λ", "t"]),
        "A structure function": rk.practice.StructureFunction("?", rk.series(1, 2, 3)),
        "With a unit": rk.practice.Quantity("?", 1, unit="years"),
        "With working": rk.practice.Probability("?", 0.5),
        "A system": rk.practice.Structure("?", rk.series(1, 2, 3)),
        "A fault tree": rk.practice.Tree("?", "P", events=dict.fromkeys("PABC", "it fails")),
        "A Markov chain": rk.practice.Chain("?", "1 <-> 0: λ, μ; down: 0", symbols=["lambda", "mu"]),
        "Paths or cuts": rk.practice.MinimalCuts("?", [{1, 2, 3}]),
    }
    for kind, part in parts.items():
        for typed in re.findall("`(.+?)`", re.search(rf"\| {kind} \|.*", table)[0]):
            assert part.mark(typed.replace("\\|", "|")).status != "unreadable", typed


def test_the_reference_is_fresh():
    assert (ROOT / "docs/reference.md").read_text(encoding="utf-8") == reference.page(), "run `relkit build`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target
