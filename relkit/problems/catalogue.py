"""Finding exercises: the workbook's own, in the packages ch01 onwards, and those in an instructor's file."""

import importlib
import pkgutil
import runpy
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from relkit.basics.names import name_order
from relkit.practice.definitions import Definition
from relkit.practice.diagnosis.follow_through import check_follows
from relkit.practice.exercise import Exercise
from relkit.problems.chapters import CHAPTERS


def exercise(number: str, seed: int | None = None, *, file: str | Path | None = None) -> Exercise:
    """An exercise by its number, such as "3.2". A seed gives it other numbers.

    `file` is a Python file of your own exercises. It is run, so use only one that you trust.
    """
    if not isinstance(number, str):
        raise ValueError(
            f'Give the number in quotes, as in rk.exercise("3.2"): 1.1 and 1.10 are '
            f"different. Got {number!r}."
        )
    if file is not None:
        own = Exercise(find(number, definitions_in(Path(file))), seed)
        check_follows(number, own.parts)
        return own
    return Exercise(find(number, {}), seed)


def exercises(chapter: int | None = None) -> list[Exercise]:
    """Every exercise of the workbook, or of one chapter."""
    numbers = [each.number for each in CHAPTERS]
    if chapter is not None and chapter not in numbers:
        raise ValueError(
            f"There are no exercises for chapter {chapter!r}. Give a number from 1 to {numbers[-1]}."
        )
    chosen = numbers if chapter is None else [chapter]
    return [Exercise(definition) for each in chosen for definition in _chapter(each).values()]


def find(number: str, own: dict[str, Definition]) -> Definition:
    if number in own:
        return own[number]
    prefix = number.partition(".")[0]
    known = {str(chapter.number): chapter.number for chapter in CHAPTERS}
    definitions = _chapter(known[prefix]) if prefix in known else {}
    if number in definitions:
        return definitions[number]
    numbers = list(definitions)
    where = f"Chapter {prefix} has {numbers[0]} to {numbers[-1]}." if numbers else "Numbers look like 3.2."
    yours = f" Your file has {', '.join(own)}." if own else ""
    raise ValueError(f"There is no exercise {number!r:.40}. {where}{yours}")


def definitions_in(path: Path) -> dict[str, Definition]:
    if not path.is_file():
        raise ValueError(f"There is no file {path.resolve()}. Give the path of your exercises' Python file.")
    found = _collect(runpy.run_path(str(path)).values())
    if not found:
        raise ValueError(f"{path} has no exercises. Mark each function with @define(number, title).")
    if taken := [number for number in found if number.partition(".")[0].isdigit()]:
        raise ValueError(f"Numbers such as {taken[0]} are the workbook's. Start yours with a letter: H.1.")
    return found


@cache
def _chapter(number: int) -> dict[str, Definition]:
    package = f"ch{number:02}"
    files = pkgutil.iter_modules([str(Path(__file__).with_name(package))])
    modules = [importlib.import_module(f"relkit.problems.{package}.{file.name}") for file in files]
    return _collect(value for module in modules for value in vars(module).values())


def _collect(values: Iterable[Any]) -> dict[str, Definition]:
    found: dict[str, Definition] = {}
    for value in values:
        if isinstance(value, Definition) and found.setdefault(value.number, value) is not value:
            raise ValueError(f"Two exercises have the number {value.number}. Give each its own.")
    notebooks = {str(chapter.number): chapter.file_name for chapter in CHAPTERS}
    return {number: replace(found[number], notebooks=notebooks) for number in sorted(found, key=name_order)}
