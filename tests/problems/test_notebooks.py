"""The committed notebooks are fresh, linked and up to the standard. Their outputs are nbval's business."""

import re
from pathlib import Path

import nbformat
import pytest

import relkit as rk
from relkit.course.authoring import build, summaries
from relkit.problems.chapters import CHAPTERS, READING, START

ROOT = Path(__file__).resolve().parents[2]
REBUILD = "stale: run `relkit build`"


def each(chapters):
    return pytest.mark.parametrize("chapter", chapters, ids=lambda chapter: f"ch{chapter.number:02}")


def cells(section, chapter):
    return nbformat.read(ROOT / section / chapter.file_name, as_version=4).cells


def outputs(section, chapter):
    return [output for cell in cells(section, chapter) for output in cell.get("outputs", ())]


@each([START, *CHAPTERS])
def test_committed_notebooks_are_fresh(chapter):
    for name, expected in build.refreshed(ROOT, chapter).items():
        stored = nbformat.read(ROOT / name, as_version=4)
        assert [cell.source for cell in stored.cells] == [cell.source for cell in expected.cells], REBUILD
        counts = [cell.execution_count for cell in stored.cells if cell.cell_type == "code"]
        assert counts == list(range(1, len(counts) + 1)), REBUILD
        text = (ROOT / name).read_text(encoding="utf-8")
        assert not re.search(r"vnd\.jupyter\.widget|\"stderr\"|np\.float|ipykernel_\d", text), name
        assert len(text) < 900_000, name


def test_formula_sheet_and_glossary_are_fresh():
    for name, text in summaries.pages(ROOT).items():
        assert (ROOT / name).read_text(encoding="utf-8") == text, REBUILD


@each([START, *CHAPTERS])
def test_links_name_real_pages(chapter):
    pages = {each.file_name for each in (START, *CHAPTERS)} | {"glossary.md", "formula_sheet.md"}
    for name, notebook in build.refreshed(ROOT, chapter).items():
        prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
        for target in re.findall(r"\]\(([\w./]+\.(?:ipynb|md))", prose):
            assert re.sub(r"^\.\./(chapters|exercises|solutions)/", "", target) in pages, (name, target)


@each(CHAPTERS)
def test_solutions_get_every_part_exactly_right_with_the_library(chapter):
    confirmed = {}
    for cell in cells("solutions", chapter):
        if number := cell.metadata.get("exercise"):
            letters = confirmed[number] = set()
        assert cell.cell_type != "code" or ".answer" not in cell.source, "solve it, don't look it up"
        for output in cell.get("outputs", ()):
            text = output.get("data", {}).get("text/plain", "")
            letters.update(
                re.findall(r"✓ \((\w)\) Right(?:\.(?! More exactly)|: every line|, on every)", text)
            )
    assert confirmed == {exercise.number: set(exercise.parts) for exercise in rk.exercises(chapter.number)}


@each(READING)
def test_chapter_meets_the_standard(chapter):
    prose = "\n".join(cell.source for cell in cells("chapters", chapter) if cell.cell_type == "markdown")
    words = re.findall(
        r"[^\W\d][\w'’–-]*|[\d.]+\d", re.sub(r"\$\$?[^$]+\$\$?|\]\([^)]*\)|<[^>]+>", " x ", prose)
    )
    assert 1800 <= len(words) <= 3300
    shown = [output.data for output in outputs("chapters", chapter) if "image/png" in output.get("data", {})]
    explorers = sum(data.get("text/plain", "").startswith("Explorer") for data in shown)
    assert explorers >= 2
    assert len(shown) - explorers >= 4
    assert prose.count("**Predict") >= explorers
    assert prose.count("Quick check") >= 3
    assert "## Where this goes wrong" in prose
    tags = [tag for cell in cells("chapters", chapter) for tag in cell.metadata.get("tags", ())]
    assert {"formulas", "terms"} <= set(tags)
    pictures = [output for output in outputs("chapters", chapter) if "image/png" in output.get("data", {})]
    assert all(output.metadata["image/png"]["alt"] for output in pictures)
