"""A second look at a system: how do its minimal paths and cuts differ from the answer's?"""

from dataclasses import replace
from typing import Any

from relkit.basics.display import literal
from relkit.basics.names import list_names
from relkit.practice.diagnosis.values import value_of
from relkit.practice.kinds.structure import Structure
from relkit.practice.verdicts import Verdict, slipped


def diagnose_structure(part: Structure, given: Any, verdict: Verdict) -> Verdict | None:
    """The part's own verdict, which shows a state in which the two differ, under a name."""
    try:
        typed = value_of(part, given)
    except ValueError:
        return None
    paths, right_paths = set(typed.minimal_paths()), set(part.answer.minimal_paths())
    unused = frozenset().union(*right_paths).difference(*paths)
    if len(unused) == 1:
        name, why = "a component left out", f"{literal(list_names(unused))} makes no difference to yours."
    elif paths < right_paths:
        name, why = "a missing path", "Each minimal path of yours is right, but there are more."
    elif set(typed.minimal_cuts()) < set(part.answer.minimal_cuts()):
        name, why = "a missing cut", "Each minimal cut of yours is right, but there are more."
    else:
        return None
    witness = verdict.message.removeprefix("Not yet. ")
    return replace(slipped(name, f"{why} {witness}"), drawing=verdict.drawing)
