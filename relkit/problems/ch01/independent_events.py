"""And, or and not, for independent events."""

from fractions import Fraction
from itertools import count
from math import log

from relkit.basics.display import tex
from relkit.practice import Count, Probability, Problem, Slip, define
from relkit.problems.ch01.slips import (
    USE_COMPLEMENT,
    added_for_and,
    and_for_or,
    exactly_one,
    not_all,
    overlap_twice,
    times,
)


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
            Slip(
                yes + no - 2 * yes * no,
                "either one for a named one",
                f"That includes the case where only {other} succeeds.",
            ),
            Slip(
                1 - no,
                "the other event ignored",
                f"That is the chance that {other} does not succeed. It takes a success by {who} as well.",
            ),
        ],
        solution=f"“Only” says two things: {who} succeeds, and {other} does not. Such a failure has "
        f"probability $1 - {tex(no)} = {tex(1 - no)}$. Complements of independent events are "
        f"independent too, so multiply: $${times(yes, 1 - no)} = {tex(yes * (1 - no))}.$$ Taking (a) "
        f"from ${tex(yes)}$ gives the same.",
        follows=lambda a: yes - a,
    )


@define(
    "1.1",
    "Two pumps",
    vary={"first": [0.6, 0.7, 0.75, 0.82, 0.85, 0.88, 0.9], "second": [0.55, 0.65, 0.72, 0.8, 0.92, 0.95]},
    section="Independence",
    level="core",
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
                ),
                added_for_and(first + second),
                Slip(
                    (1 - first) * (1 - second), "failing for surviving", "That is the chance that both fail."
                ),
            ],
            solution=f"The first pump survives in a share {first} of all years. By independence, the second "
            f"survives in a share {second} of *those*. So “and” is a product: $${times(first, second)} = "
            f"{tex(both)}.$$ That is less than either pump's own chance, as it must be.",
        ),
        only_one("Only the first survives.", first, second, "the first pump", "the second"),
        only_one("Only the second survives.", second, first, "the second pump", "the first"),
        Probability(
            "At least one survives.",
            first + second - both,
            hints=[USE_COMPLEMENT, f"Both fail with probability ${times(1 - first, 1 - second)}$."],
            slips=[
                overlap_twice(first + second),
                exactly_one(first + second - 2 * both),
                and_for_or(both),
                not_all(1 - both),
            ],
            solution="The opposite of “at least one survives” is “both fail”, which is a product. Take it "
            f"from 1: $$1 - {times(1 - first, 1 - second)} = {tex(first + second - both)}.$$ As a check, "
            "(a), (b) and (c) exclude each other and cover the same event, so they add up to this too.",
            follows=lambda a, b, c: a + b + c,
            section="At least one",
        ),
    )


@define(
    "1.5",
    "A die, a coin and a card",
    vary={"faces": [4, 6, 8, 10, 12, 20], "ranks": [6, 8, 9, 10, 12, 13]},
    section="Independence",
    level="further",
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
                ),
                added_for_and(top + half + Fraction(1, pack)),
            ],
            solution="The die, the coin and the card tell us nothing about each other, so their chances "
            f"multiply. Only one card of the {pack} is the king of spades: "
            f"$${times(top, half, Fraction(1, pack))} = {tex(all_three)}.$$ It is one outcome among "
            rf"${faces} \times 2 \times {pack}$ equally likely ones.",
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
            solution="One miss is enough, so this is the complement of (a), and every outcome but one "
            f"qualifies: $1 - {tex(all_three)}$. “Not all” is far likelier than “none”, which would need "
            "all three to miss.",
            follows=lambda a: 1 - a,
            section="The complement and addition rules",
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
                ),
                added_for_and(Fraction(5, 4)),
                Slip(Fraction(1, 4 * pack), "one case of many", f"Any of the {ranks} clubs will do."),
                Slip(top / 8, "one case of many", "Any odd number will do."),
            ],
            solution=f"Find each chance by itself. Half of the {faces} faces are odd, one side of the coin "
            f"is tails, and {ranks} of the {pack} cards are clubs. The three are independent, so multiply: "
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
            slips=[
                overlap_twice((top + half) * queen),
                and_for_or(top * half * queen),
                exactly_one((either - top / 2) * queen),
                Slip(either / pack, "one case of many", "There are four queens."),
                Slip(either, "the other event ignored", "The card must be a queen as well."),
                Slip(
                    queen * top + half - queen * top * half,
                    "brackets ignored",
                    "The queen is needed with heads too.",
                ),
            ],
            solution="Work from the inside out. The die and the coin can both oblige, so the “or” needs the "
            f"addition rule: ${tex(top)} + {tex(half)} - {tex(top / 2)} = {tex(either)}$. Four of the "
            f"{pack} cards are queens, and the card is independent of the rest, so the “and” is a product: "
            f"${times(either, queen)}$.",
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
    section="Independence",
    level="further",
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
            slips=[
                Slip(a + b - a * b, "or in place of and", "That is the chance of at least one hit."),
                added_for_and(a + b),
            ],
            solution=f"A hits in a share ${tex(a)}$ of the rounds, and by independence B hits in a share "
            f"${tex(b)}$ of those. So “and” is a product: ${times(a, b)} = {tex(a * b)}$.",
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
            solution="“Neither” means that A misses *and* B misses. The misses are independent too, so "
            f"multiply: ${times(1 - a, 1 - b)} = {tex((1 - a) * (1 - b))}$. The four answers so far cover "
            "every case once, so check that they add up to 1.",
            follows=lambda a, b, c: 1 - a - b - c,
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
                Slip(shots + 1, "one too many", "Fewer will do. Count only B's shots, and not A's."),
                Slip(
                    next(n for n in count(1) if a + n * b >= 1 - allowed),
                    "overlap counted twice",
                    "Several arrows can hit, so their chances don't add. Work with the misses.",
                ),
            ],
            solution=rf"Every arrow misses with probability ${tex(1 - a)} \times "
            rf"\left({tex(1 - b)}\right)^n$, which must be at most {float(allowed)}. Logarithms give $n \ge "
            rf"{bound:.2f}$. With {shots} shots the chance of a hit is "
            rf"{1 - float((1 - a) * (1 - b) ** shots):.4f}; with one fewer it is "
            rf"{1 - float((1 - a) * (1 - b) ** (shots - 1)):.4f}.",
            section="At least one",
        ),
    )
