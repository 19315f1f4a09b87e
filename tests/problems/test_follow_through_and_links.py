"""What the exercises declare about themselves: how parts follow, and where each point is taught."""

import json
import re
from functools import cache
from pathlib import Path

import pytest

import relkit as rk
from relkit.practice.diagnosis.follow_through import carried, check_follows
from relkit.practice.diagnosis.sections import HOMES, place
from relkit.practice.exercise import version_of
from relkit.problems.chapters import CHAPTERS

ROOT = Path(__file__).parents[2]
by_chapter = pytest.mark.parametrize("chapter", [c.number for c in CHAPTERS], ids=lambda n: f"ch{n:02}")


@cache
def headings(chapter):
    (name,) = [each.file_name for each in CHAPTERS if str(each.number) == chapter]
    cells = json.loads((ROOT / "chapters" / name).read_text(encoding="utf-8"))["cells"]
    prose = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown")
    return re.findall(r"(?m)^#+ (.*?)\s*$", prose)


@by_chapter
def test_each_follows_gives_its_own_answer_from_the_right_ones(chapter):
    for listed in rk.exercises(chapter):
        if any(part.follows for part in listed.parts.values()):
            for seed in (None, *range(1, 9)):
                check_follows(f"{listed.number} (seed {seed})", rk.exercise(listed.number, seed).parts)


@by_chapter
def test_each_slip_carried_on_is_followed_through(chapter):
    for exercise in rk.exercises(chapter):
        parts, version = exercise.parts, version_of(exercise)
        for letter, part in parts.items():
            assert bool(version.how_it_follows(letter)) == bool(part.follows)
            for earlier in part.rests_on:
                for slip in parts[earlier].slips:
                    try:
                        result = carried(parts, letter, {earlier: slip.value})
                    except (ValueError, ArithmeticError, LookupError):
                        continue
                    if part.mark(result).status == "wrong":
                        verdict = version.mark(letter, result, {earlier: slip.value})
                        assert verdict.slip == "follow-through", (exercise, letter, slip.name)


@by_chapter
def test_each_section_is_one_heading_of_its_chapter(chapter):
    for exercise in rk.exercises(chapter):
        sections = {version_of(exercise).definition.section}
        for part in exercise.parts.values():
            sections |= {part.section, *(slip.section for slip in part.slips)}
        for section in sections - {""}:
            where, heading = place(section, exercise.number)
            assert headings(where).count(heading) == 1, (exercise, section, headings(where))


def test_shared_slips_have_real_homes():
    for section in HOMES.values():
        chapter, heading = place(section, "")
        assert headings(chapter).count(heading) == 1, section
