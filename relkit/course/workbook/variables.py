"""Runs in the kernel. A reload runs the course's cells again, which must not undo the student's work."""

from typing import Any

_set_aside: dict[str, Any] = {}


def set_aside(variables: dict[str, Any]) -> None:
    """What a run that was cut short had set aside is kept, since its cells may have overwritten it."""
    for name, value in variables.items():
        if not name.startswith("_"):
            _set_aside.setdefault(name, value)


def put_back(variables: dict[str, Any]) -> None:
    variables.update(_set_aside)
    _set_aside.clear()
