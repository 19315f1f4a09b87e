"""A second look at a formula: is it one change away from the answer?"""

import math
from collections.abc import Callable, Iterator
from typing import Any

from relkit.practice.diagnosis import changes
from relkit.practice.diagnosis.calculations import Amount, constant, value_or_none
from relkit.practice.diagnosis.sweeping_changes import sweeping_changes
from relkit.practice.kinds.formula import Formula
from relkit.practice.reading.expression import Expression, children, pieces, size, with_children
from relkit.practice.reading.formula_tree import Node, Number, Variable
from relkit.practice.verdicts import Verdict, slipped

# Trying every change takes time that grows as the square of a formula's size.
LARGEST = 150
# What a change that turns the student's formula into the answer says about the student's formula.
_MENDS = {
    changes.TERM: ("a term too many", "It would be right without the term {}."),
    changes.FACTOR: ("a factor too many", "It would be right without the factor {}."),
    changes.SIGN: (changes.SIGN, "It would be right with the other sign before {}."),
    changes.P_FOR_Q: (changes.P_FOR_Q, "It would be right with {} and 1 minus it exchanged."),
    "a power out by one": ("a power out by one", "It would be right but for the power in {}."),
}


def diagnose_formula(part: Formula, given: Any) -> Verdict | None:
    typed, answer = part.read(given), part.read(part.answer)
    echo = f"I read that as ${typed.latex()}$."
    for tree, name, sentence in _changed_answers(answer.tree):
        if _is_near(part, tree, typed.tree) and part.matches(given, Expression(tree, answer.variables)):
            return slipped(name, f"{echo} {sentence}")
    for change in changes.single_changes(typed.tree) if size(typed.tree) <= LARGEST else ():
        if change.name in _MENDS and _is_near(part, change.applied_to(typed.tree), answer.tree, 1e-9, None):
            name, sentence = _MENDS[change.name]
            return slipped(name, f"{echo} {sentence.replace('{}', changes.shown(change.subject))}")
    mended = _one_wrong_piece(part, typed.tree, answer.tree) if size(typed.tree) <= LARGEST else None
    if mended is not None:
        name = "one variable for another" if isinstance(mended, Variable) else "a wrong constant"
        return slipped(
            name, f"{echo} It would be right with something else in place of one ${mended.latex()}$."
        )
    ratios = [
        (value_or_none(typed.tree, at) or 0) / (answer.evaluate(at) or math.nan) for at in part.points[:8]
    ]
    if answer.variables and ratios[0] and all(math.isclose(ratio, ratios[0]) for ratio in ratios):
        return slipped("a constant factor", f"{echo} The shape is right, but it is out by a constant factor.")
    return None


def _one_wrong_piece(part: Formula, typed: Node, answer: Node) -> Node | None:
    """The one number or variable, in one place, that stands between a typed formula and the answer."""
    numbers = {constant(piece) for piece in pieces(answer)} | {1, 2, 3, 4, 5, 6}
    others: dict[bool, list[Node]] = {
        True: [Variable(name) for name in part.points[0]],
        False: [Amount(float(number)) for number in numbers if number],
    }

    def search(node: Node, rebuild: Callable[[Node], Node]) -> Node | None:
        if isinstance(node, Variable | Number):
            trials = (rebuild(other) for other in others[isinstance(node, Variable)])
            return node if any(_is_near(part, trial, answer, 1e-9, None) for trial in trials) else None
        for child in children(node):

            def put_back(new: Node, child: Node = child) -> Node:
                return rebuild(with_children(node, lambda each: new if each is child else each))

            if found := search(child, put_back):
                return found
        return None

    return search(typed, lambda node: node)


def _changed_answers(tree: Node) -> Iterator[tuple[Node, str, str]]:
    for change in changes.single_changes(tree) if size(tree) <= LARGEST else ():
        yield change.applied_to(tree), change.name, change.sentence
    yield from sweeping_changes(tree, is_probability=True)


def _is_near(
    part: Formula, first: Node, second: Node, tolerance: float = 0.02, points: int | None = 2
) -> bool:
    """A quick test at two points, unless told otherwise."""
    for point in part.points[:points]:
        one, other = value_or_none(first, point), value_or_none(second, point)
        if one is None or other is None or not math.isclose(one, other, rel_tol=tolerance):
            return False
    return True
