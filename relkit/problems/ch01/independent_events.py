"""And, or and not, for independent events."""

from fractions import Fraction
from itertools import count
from math import log, prod

from relkit.basics.display import tex
from relkit.practice import Choice, Count, Draw, Formula, Probability, Problem, Shortcut, Slip, define
from relkit.problems.ch01.slips import USE_COMPLEMENT, and_for_or, exactly_one, overlap_twice, times
from relkit.systems.parsing import parse

RARE = "the rare-event approximation"


def only_one(question: str, yes: float | Fraction, no: float | Fraction, who: str, other: str) -> Probability:
    return Probability(
        question,
        yes * (1 - no),
        hints=[
            f"“Only” says something about {other} too.",
            f"Multiply the chance that {who} succeeds by the chance that {other} does not.",
        ],
        slips=[
            Slip(yes, "the other event ignored", f"That includes the case where {other} succeeds too."),
            Slip(
                no * (1 - yes), "the wrong one of the two", f"That is the chance that only {other} succeeds."
            ),
        ],
        solution=f"It takes two independent things: {who} succeeds, and {other} does not. So "
        f"${times(yes, 1 - no)}$.",
    )


@define(
    "1.1",
    "Two pumps",
    vary={"first": [0.6, 0.7, 0.75, 0.82, 0.85, 0.88, 0.9], "second": [0.55, 0.65, 0.72, 0.8, 0.92, 0.95]},
)
def two_pumps(first: float = 0.8, second: float = 0.9) -> Problem:
    both = first * second
    return Problem(
        f"Two pumps start a year's service. The first survives it with probability {first}, and the second, "
        f"independently, with {second}. Find the probability that:",
        Probability(
            "Both survive.",
            both,
            hints=[
                "Does news of one pump change the chances of the other?",
                "For independent events, “and” is a product.",
            ],
            slips=[
                Slip(
                    first + second - both,
                    "or in place of and",
                    "That is the chance that at least one survives.",
                )
            ],
            solution=f"The pumps are independent, so multiply: ${times(first, second)}$.",
        ),
        only_one("Only the first survives.", first, second, "the first pump", "the second"),
        only_one("Only the second survives.", second, first, "the second pump", "the first"),
        Probability(
            "At least one survives.",
            first + second - both,
            hints=[USE_COMPLEMENT, f"Both fail with probability ${times(1 - first, 1 - second)}$."],
            slips=[overlap_twice(first + second), exactly_one(first + second - 2 * both), and_for_or(both)],
            solution=f"Take the chance that both fail from 1: $1 - {times(1 - first, 1 - second)}$. As a "
            f"check, the three cases above exclude each other, and they add up to the same.",
        ),
    )


@define(
    "1.5", "A die, a coin and a card", vary={"faces": [4, 6, 8, 10, 12, 20], "ranks": [6, 8, 9, 10, 12, 13]}
)
def die_coin_card(faces: int = 6, ranks: int = 13) -> Problem:
    top, half, queen = Fraction(1, faces), Fraction(1, 2), Fraction(1, ranks)
    pack = 4 * ranks
    all_three, either = top * half / pack, top + half - top / 2
    return Problem(
        f"You roll a fair die numbered 1 to {faces}, toss a fair coin, and draw one card from a pack of "
        f"{pack} (four suits of {ranks} ranks, each with one king and one queen). Find the probability of:",
        Probability(
            f"The number {faces}, heads, and the king of spades.",
            all_three,
            hints=[
                "The three results are independent.",
                f"Only one card of the {pack} will do. Multiply the three chances.",
            ],
            slips=[
                Slip(
                    top * half / ranks,
                    "any king counted",
                    "There are four kings, but only one king of spades.",
                )
            ],
            solution=f"Independent events multiply: ${times(top, half, Fraction(1, pack))}$.",
        ),
        Probability(
            "Not getting all three of those.",
            1 - all_three,
            hints=["This is not the same as getting none of them.", "It is the complement of (a)."],
            slips=[
                Slip(
                    (1 - top) * half * Fraction(pack - 1, pack),
                    "none in place of not all",
                    "That is the chance of missing all three. One miss is enough.",
                )
            ],
            solution=f"Every outcome but one qualifies: $1 - {tex(all_three)}$.",
        ),
        Probability(
            "An odd number, tails, and a club.",
            Fraction(1, 16),
            hints=[
                "Find the chance of each by itself.",
                "Half of the faces are odd, and a quarter of the cards are clubs.",
            ],
            slips=[
                Slip(
                    Fraction(1, 4 * ranks),
                    "suit and rank confused",
                    f"There are {ranks} clubs, so a club has probability {ranks}/{pack}.",
                )
            ],
            solution=f"Half of the faces, one side of the coin and one suit in four: "
            f"${times(half, half, Fraction(1, 4))}$.",
        ),
        Probability(
            f"A queen, together with the number {faces} or heads (or both).",
            either * queen,
            hints=[
                "Deal with the “or” first. Can both of its events happen?",
                f"The “or” has probability ${tex(top)} + {tex(half)} - {tex(top / 2)}$, and the card is "
                f"independent of it.",
            ],
            slips=[overlap_twice((top + half) * queen), and_for_or(top * half * queen)],
            solution=f"By the addition rule, the die or the coin obliges with probability ${tex(top)} + "
            f"{tex(half)} - {tex(top / 2)} = {tex(either)}$. Multiply by ${tex(queen)}$ for the queen.",
        ),
    )


@define(
    "1.9",
    "Engine or airframe",
    vary={
        "engine": [0.001, 0.0015, 0.0025, 0.003, 0.004, 0.005, 0.006],
        "airframe": [0.0004, 0.0005, 0.0006, 0.0008, 0.0009, 0.0012],
    },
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
            solution=f"By the addition rule, it is ${engine} + {airframe} - {times(engine, airframe)}$. The "
            f"overlap is only ${tex(both)}$, so the plain sum is a very good approximation here.",
        ),
        Formula(
            "Write the same probability for any two independent failures, of probabilities $a$ and $b$.",
            "a+b-a*b",
            variables=["a", "b"],
            hints=[
                "Try your formula with $a = b = 1$.",
                "Add the two, and take away what has been counted twice.",
            ],
            slips=[Slip("a+b", "overlap counted twice", "With large $a$ and $b$ that exceeds 1.")],
            solution="The addition rule gives $a+b-ab$. The complement gives $1-(1-a)(1-b)$, which is the "
            "same.",
        ),
    )


@define(
    "1.10",
    "One failure, or two together",
    vary={"a": [0.01, 0.03, 0.04, 0.05], "b": [0.06, 0.09, 0.12, 0.15], "c": [0.05, 0.2, 0.25]},
)
def one_or_two(a: float = 0.02, b: float = 0.08, c: float = 0.1) -> Problem:
    return Problem(
        f"A cooling system fails if its controller A fails, or if both of its fans B and C do. The three "
        f"fail independently, with probabilities {a}, {b} and {c}. In the diagram, the system works while "
        f"working boxes join one end to the other.",
        Probability(
            "Find the probability that the system fails.",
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
            ],
            shortcuts=[Shortcut(a + b * c, RARE)],
            solution=f"Both fans fail with probability ${times(b, c)} = {tex(b * c)}$. The controller may "
            f"fail at the same time, so take off the overlap: ${a} + {tex(b * c)} - {times(a, b * c)}$.",
        ),
        figure=parse("A & (B | C)"),
    )


def three_chances(draw: Draw) -> dict[str, object]:
    return {"chances": tuple(Fraction(1, n) for n in sorted(draw.sample(range(2, 9), 3), reverse=True))}


@define("1.11", "Three attempts", vary=three_chances)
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
            ],
            solution=f"All three miss it with probability ${times(*misses)} = {tex(none)}$. Take that from "
            f"1. The addition rule gives the same, but needs seven terms.",
        ),
    )


@define(
    "1.12",
    "Two archers",
    vary={
        "a": [Fraction(2, 5), Fraction(3, 5), Fraction(2, 3)],
        "b": [Fraction(1, 5), Fraction(1, 3), Fraction(3, 10)],
        "target": [0.9, 0.95, 0.98, 0.99],
    },
)
def two_archers(a: Fraction = Fraction(1, 2), b: Fraction = Fraction(1, 4), target: float = 0.9) -> Problem:
    allowed = 1 - Fraction(str(target))
    shots = next(n for n in count(1) if (1 - a) * (1 - b) ** n <= allowed)
    alone = next(n for n in count(1) if (1 - b) ** n <= allowed)
    bound = log(allowed / (1 - a)) / log(1 - b)
    return Problem(
        f"Archer A hits a target with probability {a}, and archer B with probability {b}. All shots are "
        f"independent. At first, they shoot once each.",
        Probability(
            "Find the probability that both hit.",
            a * b,
            hints=["The shots are independent.", "For independent events, “and” is a product."],
            slips=[Slip(a + b - a * b, "or in place of and", "That is the chance of at least one hit.")],
            solution=f"The shots are independent, so multiply: ${times(a, b)}$.",
        ),
        only_one("Find the probability that only A hits.", a, b, "A", "B"),
        only_one("Find the probability that only B hits.", b, a, "B", "A"),
        Probability(
            "Find the probability that neither hits.",
            (1 - a) * (1 - b),
            hints=["“Neither” means that A misses and B misses.", "Multiply the two chances of missing."],
            slips=[
                Slip(1 - a * b, "not all in place of none", "That includes the cases with one hit."),
                overlap_twice(1 - a - b),
            ],
            solution=f"Both must miss: ${times(1 - a, 1 - b)}$. The four answers so far cover every case "
            f"once, so they add up to 1.",
        ),
        Count(
            f"Now A shoots once, and B several times. What is the fewest shots by B that makes the chance of "
            f"at least one hit {target} or more?",
            shots,
            unit="shots",
            hints=[
                "Write the chance that every arrow misses, when B shoots $n$ times.",
                rf"You need ${tex(1 - a)} \times \left({tex(1 - b)}\right)^n \le {tex(float(allowed))}$. Try "
                rf"values of $n$, or take logarithms.",
            ],
            slips=[
                Slip(
                    shots - 1, "rounded down", "With that many, the chance is still just short of the target."
                ),
                Slip(alone, "the other event ignored", "A's one arrow may hit too."),
            ],
            solution=rf"Every arrow misses with probability ${tex(1 - a)} \times "
            rf"\left({tex(1 - b)}\right)^n$, which must be at most {float(allowed)}. Logarithms give $n \ge "
            rf"{bound:.2f}$. With {shots} shots the chance of a hit is "
            rf"{1 - float((1 - a) * (1 - b) ** shots):.4f}; with one fewer it is "
            rf"{1 - float((1 - a) * (1 - b) ** (shots - 1)):.4f}.",
        ),
    )


@define(
    "1.21",
    "Independent or exclusive?",
    vary={
        "stuck_open": [0.03, 0.05, 0.07, 0.1, 0.11, 0.15],
        "stuck_shut": [0.06, 0.08, 0.12, 0.14, 0.16, 0.18],
    },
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
                )
            ],
            solution=f"The two events exclude each other, so they simply add: ${stuck_open} + {stuck_shut}$.",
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
            ],
            solution=f"With $q = {tex(fails)}$, the addition rule gives $3q - 3q^2 + q^3$. That is "
            f"$1-(1-q)^3$ multiplied out.",
        ),
    )
