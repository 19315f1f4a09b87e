"""Whatever a program could call in a released version, it can still call in the same way."""

import json
import runpy
from pathlib import Path

import pytest
from surface_tools import RELEASED, surface

import relkit as rk
from relkit.practice.part_forms import PartForm

THEN = json.loads(RELEASED.read_text(encoding="utf-8"))


def accepts(now, then):
    """Whether every call that the old arguments allowed still means the same."""

    def by_position(arguments):
        return [each.partition("=")[0] for each in arguments if each[-1] != "!" and each[:2] != "**"]

    def name(argument):
        return argument.rstrip("!").partition("=")[0]

    current = {name(each): each.rstrip("!") for each in now}
    kept = all(
        name(each) in current and ("=" not in each or current[name(each)] == each.rstrip("!"))
        for each in then
    )
    added = [each for each in now if name(each) not in map(name, then)]
    optional = all("=" in each or each[0] == "*" for each in added)
    return kept and optional and by_position(now)[: len(by_position(then))] == by_position(then)


def test_every_released_name_argument_command_and_flag_is_there():
    now = surface()
    assert not [name for name in THEN if name not in now]
    changed = {name: now[name] for name, then in THEN.items() if then and not accepts(now[name] or [], then)}
    assert not changed
    assert not [name for name, then in THEN.items() if then == [] and not accepts(now[name] or [], [])]


@pytest.mark.parametrize(
    ("now", "expected"),
    [
        (["a", "b=1", "c=2!"], True),
        (["a=0", "b=1", "d=3", "c=2!"], True),
        (["b=1", "a", "c=2!"], False),
        (["a", "b=2", "c=2!"], False),
        (["a", "b=1!", "c=2!"], False),
        (["a", "b=1"], False),
        (["a", "b=1", "c=2!", "d!"], False),
    ],
)
def test_the_comparison_tells_a_break_from_an_addition(now, expected):
    assert accepts(now, ["a", "b=1", "c=2!"]) is expected


def test_the_launcher_passes_on_every_released_command():
    commands = runpy.run_path(str(Path(__file__).parents[1] / "start.py"))["COMMANDS"]
    assert {name.split()[1] for name in THEN if name.startswith("relkit ")} | {"--version"} <= set(commands)


@pytest.mark.parametrize(
    ("kind", "base"),
    [
        (rk.practice.Probability, rk.practice.Quantity),
        (rk.practice.StructureFunction, rk.practice.Structure),
        *(
            (family, rk.Lifetime)
            for family in (rk.Exponential, rk.Gamma, rk.Lognormal, rk.Normal, rk.Weibull)
        ),
    ],
)
def test_a_released_class_keeps_its_released_base(kind, base):
    assert issubclass(kind, base)


def test_a_structure_function_is_typed_though_its_base_has_buttons():
    kinds = rk.practice.Structure, rk.practice.StructureFunction
    built, typed = (PartForm("a", kind("Write it.", rk.series(1, 2)), str).view(True) for kind in kinds)
    assert built["moves"] and built["edits"]
    assert not typed["moves"] and not typed["edits"]
