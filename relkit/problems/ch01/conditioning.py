"""Conditional probability and the multiplication rule."""

from fractions import Fraction

from relkit.basics.display import tex
from relkit.practice import Draw, Probability, Problem, Slip, define
from relkit.problems.ch01.slips import (
    assumed_independent,
    exactly_one,
    not_rescaled,
    overlap_twice,
    reversed_condition,
    times,
)


def all_given_one(question: str, n: int, kind: str, cases: str) -> Probability:
    return Probability(
        question,
        Fraction(1, 2**n - 1),
        hints=[
            f"Taken in order, there are {2**n} equally likely {cases}. Which does the news rule out?",
            f"Only the one with no {kind} goes.",
        ],
        slips=[
            Slip(
                Fraction(1, 2 ** (n - 1)),
                "at least one read as the first",
                f"You are not told *which* is a {kind}, so more cases remain.",
            ),
            not_rescaled(Fraction(1, 2**n)),
            Slip(
                Fraction(1, n),
                "outcomes not equally likely",
                f"The possible numbers of {kind}s are not equally likely. List the cases in order.",
            ),
        ],
        solution=f"Taken in order, there are $2^{n} = {2**n}$ equally likely {cases}. The news rules "
        f"out only the one with no {kind}, and one of the rest qualifies: "
        rf"$$\frac{{1/{2**n}}}{{{2**n - 1}/{2**n}}} = \frac1{{{2**n - 1}}}.$$ Hearing that the *first* "
        f"is a {kind} would rule out more, and give $1/{2 ** (n - 1)}$. The answer depends on exactly "
        "what you were told.",
    )


@define(
    "1.13",
    "What exactly were you told?",
    vary={"children": [2, 3, 4, 5], "coins": [2, 3, 4, 5, 6]},
    section="Conditional probability",
    level="challenge",
)
def what_were_you_told(children: int = 2, coins: int = 2) -> Problem:
    return Problem(
        f"A family is picked at random from those with {children} children. Take each child to be a girl "
        f"with probability 1/2, independently of the others.",
        Probability(
            "The first child is a girl. Find the probability that the second is too.",
            Fraction(1, 2),
            hints=[
                "List the cases for the first two children, and keep those that fit.",
                "Girl–girl and girl–boy remain.",
            ],
            slips=[
                not_rescaled(Fraction(1, 4)),
                Slip(Fraction(1, 3), "the first read as at least one", "Boy–girl is ruled out too."),
            ],
            solution="Girl–girl and girl–boy remain, and are equally likely. News of one child says nothing "
            "about another: that is what independence means.",
        ),
        all_given_one(
            "Instead, you ask whether there is at least one girl, and hear “yes”. Find the probability that "
            "every child is a girl.",
            children,
            "girl",
            "families",
        ),
        all_given_one(
            f"You toss {coins} fair coins. Find the probability that every one shows a head, given that at "
            f"least one does.",
            coins,
            "head",
            "results",
        ),
    )


# With an even count of numbers the answer would be 1/2, which is also the careless guess.
@define(
    "1.16",
    "An even sum",
    vary={"lowest": [1, 2, 3, 4, 5, 6, 7, 8], "count": [5, 7, 9, 11]},
    section="Conditional probability",
    level="further",
)
def even_sum(lowest: int = 1, count: int = 9) -> Problem:
    highest = lowest + count - 1
    odd = sum(value % 2 for value in range(lowest, highest + 1))
    even = count - odd
    return Problem(
        f"Two whole numbers are drawn at random from {lowest} to {highest}, with replacement. Their sum "
        f"turns out to be even.",
        Probability(
            "Find the probability that both numbers are odd.",
            Fraction(odd**2, odd**2 + even**2),
            hints=[
                "Which kinds of pair have an even sum?",
                f"There are {odd} odd numbers and {even} even ones. Count the odd–odd pairs and the "
                f"even–even pairs.",
            ],
            slips=[
                not_rescaled(Fraction(odd**2, count**2)),
                Slip(
                    Fraction(odd * (odd - 1), odd * (odd - 1) + even * (even - 1)),
                    "drawn without replacement",
                    "The same number can come twice.",
                ),
                Slip(
                    Fraction(1, 2),
                    "outcomes not equally likely",
                    "Odd and even numbers are not equally common here.",
                ),
                Slip(
                    Fraction(even**2, odd**2 + even**2),
                    "the wrong one of the two",
                    "That is the chance that both are even. Count the odd numbers again.",
                ),
                Slip(
                    Fraction(odd, count),
                    "the condition ignored",
                    "That is the chance that one number is odd, before any news.",
                ),
                Slip(
                    Fraction(2 * odd**2, count**2),
                    "an even sum taken as one half",
                    "An even sum is a little likelier than an odd one here. Count its pairs.",
                ),
            ],
            solution=f"There are {odd} odd numbers and {even} even ones. A sum is even when both are odd, "
            f"in ${odd}^2 = {odd**2}$ pairs, or both are even, in ${even}^2 = {even**2}$. The news leaves "
            rf"only these pairs, still equally likely, so $$P = \frac{{{odd**2}}}{{{odd**2} + "
            f"{even**2}}}.$$ It is not one half, because the two kinds of number are not equally common.",
        ),
    )


def consistent_figures(draw: Draw) -> dict[str, object]:
    return {
        "a": Fraction(draw.whole(8, 12), 20),
        "b": Fraction(draw.whole(4, 7), 20),
        "a_given_b": draw.choice([Fraction(1, 4), Fraction(2, 3), Fraction(3, 4), Fraction(4, 5)]),
    }


@define(
    "1.17",
    "From three figures, all the rest",
    vary=consistent_figures,
    section="The multiplication rule",
    level="core",
)
def three_figures(
    a: Fraction = Fraction(1, 2), b: Fraction = Fraction(11, 36), a_given_b: Fraction = Fraction(6, 11)
) -> Problem:
    both, total = a_given_b * b, a + b

    def without(name: str, chance: Fraction, other: str, other_chance: Fraction) -> Probability:
        return Probability(
            f"{name} occurs but {other} does not.",
            chance - both,
            hints=[
                f"Sketch a Venn diagram. Circle {name} is in two pieces.",
                f"Take the overlap away from $P({name})$.",
            ],
            slips=[
                assumed_independent(chance * (1 - other_chance)),
                Slip(
                    chance - other_chance,
                    "too much taken away",
                    f"Only the part of {other} that lies inside {name} should go.",
                ),
                Slip(
                    other_chance - both,
                    "the wrong one of the two",
                    f"That is the chance of {other} without {name}.",
                ),
                Slip(
                    (chance - both) / (1 - other_chance),
                    "a conditional for a joint probability",
                    f"That is the chance of {name} *given* that {other} does not occur.",
                ),
            ],
            solution=f"{name} happens either with {other} or without it, and the two cases exclude each "
            rf"other. So take the overlap, from (a), out of circle {name}: $$P({name} \cap \bar {other}) = "
            rf"P({name}) - P(A \cap B) = {tex(chance)} - {tex(both)}.$$ Multiplying by $1-P({other})$ would "
            "need independence.",
            follows=lambda a: chance - a,
            section="The complement and addition rules",
        )

    return Problem(
        rf"Two events have $P(A) = {tex(a)}$, $P(B) = {tex(b)}$ and $P(A \mid B) = {tex(a_given_b)}$. Find "
        rf"the probability that:",
        Probability(
            "Both occur.",
            both,
            hints=[
                r"Compare $P(A \mid B)$ with $P(A)$. Are the events independent?",
                r"Rearrange the definition of $P(A \mid B)$.",
            ],
            slips=[
                assumed_independent(a * b),
                reversed_condition(a_given_b * a),
                Slip(
                    a_given_b,
                    "a conditional for a joint probability",
                    "That takes B as known. Multiply by the chance that B occurs.",
                ),
            ],
            solution="For both to occur, B must occur, and then A must, given B. That is the multiplication "
            rf"rule: $$P(A \cap B) = P(B)\,P(A \mid B) = {times(b, a_given_b)} = {tex(both)}.$$ We may not "
            r"use $P(A)\,P(B)$. Since $P(A \mid B)$ differs from $P(A)$, the events are not independent.",
        ),
        Probability(
            "At least one occurs.",
            a + b - both,
            hints=["Use the addition rule.", "The overlap is your answer to (a)."],
            slips=[
                overlap_twice(a + b),
                assumed_independent(a + b - a * b),
                exactly_one(a + b - 2 * both),
                Slip(
                    a + b - a_given_b,
                    "a conditional for a joint probability",
                    r"The overlap is $P(A \cap B)$, and not $P(A \mid B)$.",
                ),
            ],
            solution="Adding $P(A)$ and $P(B)$ counts the overlap twice, so take it off once. The overlap "
            rf"is (a): $$P(A \cup B) = {tex(a)} + {tex(b)} - {tex(both)} = {tex(total - both)}.$$ The "
            "addition rule needs no independence.",
            follows=lambda a: total - a,
            section="The complement and addition rules",
        ),
        without("A", a, "B", b),
        without("B", b, "A", a),
    )
