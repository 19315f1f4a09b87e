"""Birnbaum importance, programmed for any reliability function."""

from collections.abc import Callable, Sequence
from math import prod
from typing import Any

from relkit.basics.display import tex
from relkit.practice import Code, Draw, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch04.measures import no_subtraction, own_reliability
from relkit.systems.building import network

Reliability = Callable[[Sequence[float]], float]


def birnbaum(reliability: Reliability, p: Any) -> list[float]:
    """The Birnbaum importance of each component, in the order of p."""
    slopes = []
    for i in range(len(p)):
        working, failed = p.copy(), p.copy()
        working[i], failed[i] = 1, 0
        slopes.append(reliability(working) - reliability(failed))
    return slopes


def all_in_series(p: Sequence[float]) -> float:
    return prod(p)


def all_in_parallel(p: Sequence[float]) -> float:
    return 1 - prod(1 - each for each in p)


def first_and_any_other(p: Sequence[float]) -> float:
    return p[0] * all_in_parallel(p[1:])


def _system_and_reliabilities(draw: Draw, size: int) -> tuple[Reliability, list[float]]:
    system = draw.choice([all_in_series, all_in_parallel, first_and_any_other])
    return system, [draw.whole(1, 9) / 10 for _ in range(size + 1)]


def _with(reliability: Reliability, p: Any, state: float) -> list[float]:
    """The system's reliability with each component in turn put in this state."""
    return [reliability([*p[:i], state, *p[i + 1 :]]) for i in range(len(p))]


def _never_put_back(reliability: Reliability, p: Any, left: float) -> list[float]:
    return [birnbaum(reliability, [left] * i + list(p[i:]))[i] for i in range(len(p))]


def _slopes() -> Code:
    changed = (
        "the array changed for good",
        "Each component keeps the last value that you gave it. Work on a copy.",
    )
    return Code(
        "Write a function for any system of independent components. It is given their "
        "reliabilities `p`, and a function `reliability` that takes such an array and returns "
        "$R$. It must cope with reliabilities of 0 and 1.",
        birnbaum,
        inputs=_system_and_reliabilities,
        edge_cases=[
            (all_in_series, [0.6, 0.8]),
            (all_in_series, [0.0, 0.8, 0.9]),
            (all_in_parallel, [1.0, 0.5, 0.2]),
        ],
        arrays=True,
        margin=1e-6,
        slips=[
            no_subtraction(lambda r, p: _with(r, p, 1)),
            Slip(
                lambda r, p: [best - r(p) for best in _with(r, p, 1)],
                "the gain from perfection for the slope",
                "That is $R(1_i)-R$. Subtract $R(0_i)$ instead.",
            ),
            own_reliability(lambda r, p: [r(p) - worst for worst in _with(r, p, 0)]),
            Slip(
                lambda r, p: [-slope for slope in birnbaum(r, p)],
                "the wrong sign",
                "Take $R(0_i)$ from $R(1_i)$.",
            ),
            Slip(lambda r, p: _never_put_back(r, p, 0), *changed),
            Slip(lambda r, p: _never_put_back(r, p, 1), *changed),
            Slip(
                lambda r, p: [0] * len(p),
                "one array under two names",
                "Neither `working = p` nor `working = p[:]` copies an array, so both cases are the same. "
                "Use `p.copy()`.",
            ),
        ],
        hints=[
            "You need no derivative. $R$ is straight in $p_i$, so two points give its slope.",
            "For each `i`, make two copies with `p.copy()`. Set entry `i` to 1 in one and to 0 in the other.",
        ],
        solution="$R$ is a straight line in each $p_i$, so the slope is exactly $R(1_i)-R(0_i)$, "
        "with no small step to choose. The function need know nothing of the diagram: $2n$ "
        "calls rank all $n$ components. The copies matter, since every other component must "
        "keep its own reliability.",
    )


@define(
    "4.11",
    "Is the cross-link worth a spare?",
    vary={"p": [0.7, 0.75, 0.8, 0.85, 0.88, 0.92, 0.95], "link": [0.4, 0.55, 0.6, 0.65, 0.72]},
    section="The slope: Birnbaum importance",
    level="further",
)
def cross_link(p: float = 0.9, link: float = 0.6) -> Problem:
    q = 1 - p
    joined, apart = (1 - q**2) ** 2, 1 - (1 - p**2) ** 2
    slope = joined - apart
    gain = link * (1 - link) * slope
    # Pipe 1 working leaves 4, or 5 by way of 2 or 3. With it failed, 2 must lead to 5, or to 3 and 4.
    outer = 1 - q * (1 - p * (1 - q * (1 - link))) - p * (1 - q * (1 - link * p))
    return Problem(
        "Water reaches a village through the five pipes in the diagram, which carry it "
        f"either way and fail independently. Pipes 1, 2, 4 and 5 have reliability {p}. The "
        f"cross-link 3 is old, and has only {link}. Pivoting on it gives $$R = "
        r"p_3(1-q_1q_2)(1-q_4q_5) + q_3\big[1-(1-p_1p_4)(1-p_2p_5)\big].$$",
        _slopes(),
        Probability(
            "Find the Birnbaum importance of the cross-link, with your function or by hand.",
            slope,
            hints=[
                "Write $R$ as a Python function. Pipe 3 is `p[2]`.",
                "By hand, put $p_3 = 1$ and then $p_3 = 0$.",
            ],
            slips=[
                no_subtraction(joined),
                own_reliability(link * slope),
                Slip(
                    (1 - link) * slope,
                    "the gain from perfection for the slope",
                    "That is $R(1_3)-R$. Subtract $R(0_3)$ instead.",
                ),
                Slip(slope / 2, "a critical state left out", "Water can cross the link in either direction."),
                Slip(
                    outer,
                    "another component's slope",
                    "That is an outer pipe's. Python counts from 0, so pipe 3 is `p[2]`.",
                ),
            ],
            solution=f"The formula shows both cases: $$I_B(3) = (1-{tex(q)}^2)^2 - "
            rf"\big[1-(1-{p}^2)^2\big] = {tex(joined, 6)} - {tex(apart, 6)} = {tex(slope)}.$$ That "
            "is $2p^2q^2$, since the link is critical only when just 1 and 5 work, or just 2 and "
            f"4. Your function gives ${tex(outer, 3)}$ for each of the other pipes.",
        ),
        Quantity(
            "A second cross-link, just like the first, is laid beside it. By how much does $R$ rise?",
            gain,
            follows=lambda b: link * (1 - link) * b,
            section="Where to put the next spare",
            hints=["By how much does the reliability of that position rise?", "Multiply that by the slope."],
            slips=[
                Slip(link * (1 - link), "the slope left out", "That helps only when the link is critical."),
                Slip((1 - link) * slope, "a perfect spare", "The spare can fail too."),
                Slip(
                    (1 - (1 - link) ** 2) * slope,
                    "the new value for the change",
                    "Multiply the slope by the *rise* in $p_3$.",
                ),
            ],
            solution=r"The spare raises its position by $p_3q_3$, so $$\Delta R = p_3\,q_3\,I_B(3) = "
            rf"{link} \times {tex(1 - link)} \times {tex(slope)} = {tex(gain)}.$$ A spare for pipe "
            f"1 would gain ${tex(p * q * outer, 3)}$, which is {p * q * outer / gain:.1f} times as "
            "much. The worst pipe is not the best place for a spare, because it is so seldom "
            "needed.",
        ),
        figure=network({1: ("s", "a"), 2: ("s", "b"), 3: ("a", "b"), 4: ("a", "t"), 5: ("b", "t")}),
    )
