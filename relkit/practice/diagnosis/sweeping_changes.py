"""Mistakes that are made wherever there is a chance to, and so change a calculation in several places."""

from collections.abc import Iterator

from relkit.practice.diagnosis.calculations import Amount, complemented, one_minus
from relkit.practice.diagnosis.changes import P_FOR_Q, is_given_probability
from relkit.practice.reading.expression import with_children
from relkit.practice.reading.formula_tree import Call, Node, Rounded, Sum

OVERLAPS = "overlaps left out"


def sweeping_changes(tree: Node, is_probability: bool) -> Iterator[tuple[Node, str, str]]:
    """Each changed calculation, with the mistake's name and a sentence about it."""
    exchanged = _complemented(tree)
    changed = [
        (exchanged, P_FOR_Q, "each probability is replaced by 1 minus it"),
        (_without_binomials(tree), "no binomial coefficients", "every binomial coefficient is left out"),
        (_only_added(tree), OVERLAPS, "the terms are added, and nothing is subtracted"),
    ]
    if is_probability and exchanged != tree:
        event = "working and failing change places throughout, as when series is taken for parallel"
        changed.append((one_minus(exchanged), "AND and OR swapped", event))
    for new, name, event in changed:
        if new != tree:
            yield new, name, f"That is what you get if {event}."


def _complemented(node: Node) -> Node:
    if isinstance(node, Rounded):
        return node
    inner = complemented(node)
    if inner is not None and is_given_probability(inner):
        return inner
    return one_minus(node) if is_given_probability(node) else with_children(node, _complemented)


def _without_binomials(node: Node) -> Node:
    is_binomial = isinstance(node, Call) and node.function == "C"
    return Amount(1.0) if is_binomial else with_children(node, _without_binomials)


def _only_added(node: Node) -> Node:
    if not isinstance(node, Sum) or complemented(node) is not None or node.terms[0][0] == "-":
        return node
    return Sum(tuple((sign, term) for sign, term in node.terms if sign == "+"))
