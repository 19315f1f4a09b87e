"""The chance that at least one of several things happens."""

from fractions import Fraction
from math import prod

from relkit.basics.display import tex
from relkit.practice import Choice, Draw, Formula, Probability, Problem, Shortcut, Slip, define
from relkit.problems.ch01.slips import (
    USE_COMPLEMENT,
    and_for_or,
    exactly_one,
    not_all,
    overlap_twice,
    times,
)
from relkit.systems.parsing import parse

RARE = "the rare-event approximation"


@define(
    "1.9",
    "Engine or airframe",
    vary={
        "engine": [0.001, 0.0015, 0.0025, 0.003, 0.004, 0.005, 0.006],
        "airframe": [0.0004, 0.0005, 0.0006, 0.0008, 0.0009, 0.0012],
    },
    section="The complement and addition rules",
    level="further",
)
def engine_or_airframe(engine: float = 0.002, airframe: float = 0.0007) -> Problem:
    both = engine * airframe
    return Problem(
        f"On a long flight, a drone's engine fails with probability {engine}. Its airframe fails, "
        f"independently, with probability {airframe}.",
        Probability(
            "Find the exact probability that either fails (or both do).",
            engine + airframe - both,
            tolerance=5e-5,
            hints=[
                "Use the addition rule, and keep every digit.",
                f"The overlap is ${times(engine, airframe)}$.",
            ],
            slips=[and_for_or(both), exactly_one(engine + airframe - 2 * both)],
            shortcuts=[Shortcut(engine + airframe, RARE)],
            solution="The two failures can come on the same flight, so take off their overlap. By "
            f"independence it is a product: $${engine} + {airframe} - {times(engine, airframe)} = "
            f"{tex(engine + airframe - both, 7)}.$$ The overlap is only ${tex(both)}$. When failures are "
            "rare, the plain sum is a very good approximation, and errs on the safe side.",
        ),
        Formula(
            "Write the same probability for any two independent failures, of probabilities $a$ and $b$.",
            "a+b-a*b",
            variables=["a", "b"],
            hints=[
                "Try your formula with $a = b = 1$.",
                "Add the two, and take away what has been counted twice.",
            ],
            slips=[
                Slip("a+b", "overlap counted twice", "With large $a$ and $b$ that exceeds 1."),
                Slip("a*b", "and in place of or", "That is the chance of both. One is enough."),
                Slip(
                    "a+b-2*a*b", "exactly one for at least one", "That leaves out the case where both happen."
                ),
                Slip("1-a*b", "the wrong opposite", "The opposite of “either” is “neither”."),
            ],
            solution="The addition rule takes the overlap from the sum, and independence makes the overlap "
            "$ab$. That gives $a+b-ab$. Or go by the complement: neither happens with probability "
            "$(1-a)(1-b)$, and $1-(1-a)(1-b)$ multiplies out to the same. Unlike $a+b$, it never exceeds 1.",
        ),
    )


@define(
    "1.10",
    "One failure, or two together",
    vary={"a": [0.01, 0.03, 0.04, 0.05], "b": [0.06, 0.09, 0.12, 0.15], "c": [0.05, 0.2, 0.25]},
    section="The complement and addition rules",
    level="further",
)
def one_or_two(a: float = 0.02, b: float = 0.08, c: float = 0.1) -> Problem:
    return Problem(
        f"A cooling system fails if its controller A fails, or if both of its fans B and C do. The three "
        f"fail independently, with probabilities {a}, {b} and {c}. In the diagram, the system works while "
        f"working boxes join one end to the other.",
        Probability(
            "Find the exact probability that the system fails.",
            a + b * c - a * b * c,
            tolerance=0.001,
            hints=[
                "Treat “both fans fail” as one event, and find its probability.",
                f"That event has probability ${tex(b * c)}$, and is independent of A. Now use the addition "
                f"rule.",
            ],
            slips=[
                Slip(
                    1 - (1 - a) * (1 - b) * (1 - c),
                    "or in place of and",
                    "One failed fan does not stop the system.",
                ),
                and_for_or(a * b * c),
                Slip(b * c, "one case of many", "The controller can stop the system too."),
                Slip(
                    a * (b + c - b * c),
                    "and and or swapped",
                    "Read the diagram as what must *work*. It fails with A, *or* with B *and* C.",
                ),
                overlap_twice(a + b + c),
                exactly_one(a + b * c - 2 * a * b * c),
            ],
            shortcuts=[Shortcut(a + b * c, RARE)],
            solution=f"Treat “both fans fail” as one event, of probability ${times(b, c)} = {tex(b * c)}$. "
            "The system fails if that happens or the controller fails. The two are independent, and can "
            f"happen together, so take off their overlap: $${a} + {tex(b * c)} - {times(a, b * c)} = "
            f"{tex(a + b * c - a * b * c)}.$$ The fans back each other up, but nothing backs up the "
            "controller.",
        ),
        figure=parse("A & (B | C)"),
    )


def three_chances(draw: Draw) -> dict[str, object]:
    return {"chances": tuple(Fraction(1, n) for n in sorted(draw.sample(range(2, 9), 3), reverse=True))}


@define("1.11", "Three attempts", vary=three_chances, section="At least one", level="further")
def three_attempts(
    chances: tuple[Fraction, ...] = (Fraction(1, 4), Fraction(1, 3), Fraction(1, 2)),
) -> Problem:
    misses = [1 - chance for chance in chances]
    none = prod(misses)
    return Problem(
        f"Three engineers each try to trace a fault. They work independently, and succeed with probabilities "
        f"{chances[0]}, {chances[1]} and {chances[2]}.",
        Probability(
            "Find the probability that at least one of them traces it.",
            1 - none,
            hints=[USE_COMPLEMENT, "Multiply the three chances of *not* tracing it."],
            slips=[
                overlap_twice(sum(chances)),
                and_for_or(prod(chances)),
                exactly_one(sum(none * p / (1 - p) for p in chances)),
                not_all(1 - prod(chances)),
                Slip(
                    sum(chances) - prod(chances),
                    "the pairs not subtracted",
                    "With three events, subtract the three pairs, and then add the triple back.",
                ),
                Slip(
                    1 - none - prod(chances),
                    "the last term left out",
                    "After subtracting the pairs, add back the case where all three succeed.",
                ),
            ],
            solution="There are seven ways for at least one to succeed, and only one way for none to. The "
            "engineers are independent, so multiply their chances of missing the fault, and take that from "
            f"1: $$1 - {times(*misses)} = {tex(1 - none)}.$$ The team does better than its best member, but "
            "less well than the sum of their chances.",
        ),
    )


@define(
    "1.21",
    "Independent or exclusive?",
    vary={
        "stuck_open": [0.03, 0.05, 0.07, 0.1, 0.11, 0.15],
        "stuck_shut": [0.06, 0.08, 0.12, 0.14, 0.16, 0.18],
    },
    section="Independence",
    level="further",
)
def independent_or_exclusive(stuck_open: float = 0.1, stuck_shut: float = 0.2) -> Problem:
    fails = stuck_open + stuck_shut
    return Problem(
        f"After ten years, a valve is stuck open with probability {stuck_open}, and stuck shut with "
        f"probability {stuck_shut}. Otherwise it works.",
        Probability(
            "Find the probability that it is stuck.",
            fails,
            hints=["Can the valve be in both states at once?", "The overlap in the addition rule is 0."],
            slips=[
                Slip(
                    fails - stuck_open * stuck_shut,
                    "independence assumed",
                    "That takes off an overlap, but a valve cannot be stuck both ways.",
                ),
                and_for_or(stuck_open * stuck_shut),
            ],
            solution="A valve cannot be stuck both ways at once, so the events are mutually exclusive. The "
            f"overlap in the addition rule is 0, and the chances simply add: ${stuck_open} + {stuck_shut} = "
            f"{tex(fails)}$. This is exact, and not an approximation.",
            section="The complement and addition rules",
        ),
        Choice(
            "Are “stuck open” and “stuck shut” independent?",
            "No: knowing one changes the chance of the other",
            options={
                "No: knowing one changes the chance of the other": f"If it is stuck open, the chance that it "
                f"is stuck shut drops from {stuck_shut} to 0.",
                "Yes: the two faults have quite different causes": "Independence is about information. What "
                "do you know about one, once the other has happened?",
                "No: the two events have different probabilities": "Independent events need not be equally "
                "likely. Compare a conditional probability with a plain one.",
            },
            hints="Find the chance that it is stuck shut, given that it is stuck open.",
            solution="Test the product rule. Independence would give both faults at once the chance "
            f"${times(stuck_open, stuck_shut)} = {tex(stuck_open * stuck_shut)}$, but the true chance is 0. "
            "Learning that the valve is stuck open tells you for certain that it is not stuck shut. "
            "Exclusive events that can each happen are never independent.",
        ),
        Probability(
            "A plant has three such valves, independent of each other. Find the probability that at least "
            "one is stuck.",
            3 * fails - 3 * fails**2 + fails**3,
            hints=[
                "Use the addition rule for three events, or the complement.",
                "Add three single terms, subtract three pairs, and add back the triple.",
            ],
            slips=[
                overlap_twice(3 * fails),
                Slip(
                    3 * fails - 3 * fails**2,
                    "the last term left out",
                    "The case of all three was added three times and taken away three times. Add it back.",
                ),
                and_for_or(fails**3),
                not_all(1 - fails**3),
                exactly_one(3 * fails * (1 - fails) ** 2),
            ],
            solution="Different valves *are* independent, and can be stuck together. Each is stuck with the "
            f"probability $q = {tex(fails)}$ from (a), so none is with probability $(1-q)^3$: $$1 - "
            f"{tex(1 - fails)}^3 = {tex(1 - (1 - fails) ** 3)}.$$ The addition rule gives $3q - 3q^2 + "
            "q^3$, which is the same multiplied out.",
            follows=lambda a: 1 - (1 - a) ** 3,
            section="At least one",
        ),
    )
