"""The public surface as plain data. To record a new release: `python tests/surface_tools.py`."""

import argparse
import importlib
import inspect
import json
import re
import sys
from pathlib import Path

import relkit as rk
from relkit.course import cli

RELEASED = Path(__file__).with_name("released_surface.json")
PROTOCOLS = re.compile(r"__(and|or|invert|sub|getitem|iter|len|bool|call|contains|float)__")


def is_ours(kind):
    return inspect.isclass(kind) and kind.__module__.startswith("relkit.")


def arguments(call):
    """Each argument as `name`, `name=default`, `*name` or `**name`; one by keyword only ends in `!`."""
    bare = inspect.Parameter.empty
    return [
        re.sub(r"<.*>", "…", str(each.replace(annotation=bare))) + "!" * (each.kind is each.KEYWORD_ONLY)
        for each in inspect.signature(call).parameters.values()
        if each.name != "self"
    ]


def results(call):
    """Our own classes that the call's return annotation names."""
    annotation = getattr(call, "__annotations__", {}).get("return", "")
    scope = vars(sys.modules[call.__module__])
    found = [annotation, *(scope.get(word) for word in re.findall(r"\w+", str(annotation)))]
    return list(dict.fromkeys(filter(is_ours, found)))


def members(kind):
    """Public methods and properties by name, and None for each attribute of an instance."""
    found = {}
    for base in filter(is_ours, reversed(kind.__mro__)):
        assigned = re.findall(r"self\.(\w+)(?=(?:, self\.\w+)*(?:: [^=\n]+)? = )", inspect.getsource(base))
        found |= dict.fromkeys([*vars(base).get("__annotations__", ()), *assigned]) | dict(vars(base))
    return {name: value for name, value in found.items() if name[0] != "_" or PROTOCOLS.fullmatch(name)}


def describe(name, value, surface, route=()):
    """A result's class may be renamed, so it is listed under the call that returns it."""
    is_call = inspect.isfunction(value) or is_ours(value)
    surface[name] = arguments(value) if is_call and not name.endswith("()") else None
    if inspect.isfunction(value):
        for kind in results(value):
            if kind not in route and kind not in exported().values():
                describe(f"{name}()", kind, surface, route)
    elif is_ours(value):
        for member, held in members(value).items():
            describe(f"{name}.{member}", getattr(held, "__func__", held), surface, (*route, value))


def exported():
    packages = {"rk": rk, "rk.plots": rk.plots, "rk.widgets": rk.widgets, "rk.practice": rk.practice}
    found = {
        f"{path}.{name}": getattr(each, name) for path, each in packages.items() for name in each.__all__
    }
    colours = {
        name: value for name, value in vars(rk.plots.colours).items() if name.isupper() or name == "tint"
    }
    return found | {f"rk.plots.colours.{name}": value for name, value in colours.items()}


def surface():
    found = {}
    for name, value in exported().items():
        describe(name, value, found)
    for name, command in cli.COMMANDS.items():
        parser = argparse.ArgumentParser()
        importlib.import_module(f"relkit.course.{command.module}").add_arguments(parser)
        found[f"relkit {name}"] = None
        for action in parser._actions:
            for flag in action.option_strings or [action.dest]:
                found |= {
                    f"relkit {name} {flag} {choice}".strip(): None for choice in ["", *(action.choices or ())]
                }
    return found


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(value)}" for name, value in sorted(surface().items()))
    RELEASED.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
