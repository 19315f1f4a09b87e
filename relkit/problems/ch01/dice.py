"""Equally likely outcomes: dice and digits."""

from collections.abc import Callable
from fractions import Fraction
from math import comb, perm

from relkit import plots
from relkit.basics.display import tex
from relkit.practice import Probability, Problem, Slip, define
from relkit.probability.sample_spaces import SampleSpace
from relkit.problems.ch01.slips import (
    USE_COMPLEMENT,
    Number,
    added_for_and,
    and_for_or,
    exactly_one,
    not_all,
    overlap_twice,
)


def blank_grid(faces: int, names: tuple[str, str]) -> "plots.Plot":
    return plots.dice_grid((SampleSpace(range(1, faces + 1)) ** 2).event([]), names=names)


def total_of_two(total: int, faces: int) -> Probability:
    ways = faces - abs(total - faces - 1)
    lowest = max(1, total - faces)
    pairs = ", ".join(f"({first}, {total - first})" for first in range(lowest, lowest + ways))
    return Probability(
        f"The total is {total}.",
        Fraction(ways, faces**2),
        hints=[
            f"The {faces**2} squares of the grid are equally likely. The totals are not.",
            "The squares with one total lie along a diagonal. Count them.",
        ],
        slips=[
            Slip(
                Fraction(1, 2 * faces - 1),
                "outcomes not equally likely",
                "Some totals can be made in more ways than others. Count pairs.",
            ),
            Slip(
                Fraction((ways + 1) // 2, faces**2),
                "order ignored",
                "Swapping two different scores between the dice gives another outcome.",
            ),
            Slip(
                Fraction((ways + 1) // 2, comb(faces + 1, 2)),
                "unordered pairs taken as equally likely",
                "A double comes in one way, but two different scores come in two. Count ordered pairs.",
            ),
            Slip(
                Fraction(ways, 2 * faces),
                "choices added",
                f"Each score of one die goes with every score of the other, so there are {faces} × "
                f"{faces} pairs.",
            ),
            Slip(Fraction(1, faces**2), "one case of many", "Several squares have that total."),
            Slip(
                Fraction(ways + (total % 2 == 0), faces**2),
                "a double counted twice",
                "Swapping two equal scores gives the same outcome.",
            ),
            Slip(
                Fraction(total - 1, faces**2),
                "scores that the dice lack",
                f"Neither die can show more than {faces}.",
            ),
        ],
        solution="Count pairs of scores, since those are equally likely and the totals are not. There "
        rf"are ${faces} \times {faces} = {faces**2}$ pairs in all. The total is {total} for {pairs}, so "
        f"the probability is ${ways}/{faces**2}$. On the grid, these squares form one diagonal.",
    )


def either_die(question: str, faces: int, follows: Callable[..., Number] | None = None) -> Probability:
    return Probability(
        question,
        Fraction(2 * faces - 1, faces**2),
        hints=[
            "Mark the squares that qualify on the grid.",
            "They fill one row and one column, which cross.",
        ],
        slips=[
            overlap_twice(Fraction(2, faces)),
            exactly_one(Fraction(2 * faces - 2, faces**2)),
            and_for_or(Fraction(1, faces**2)),
            not_all(1 - Fraction(1, faces**2)),
            Slip(
                Fraction(1, faces),
                "one case of many",
                "That is the chance for one die. The other may oblige instead.",
            ),
        ],
        solution=f"One die obliges in a row of {faces} squares, and the other in a column of {faces}. "
        "The square where they cross must be counted only once. That is the addition rule: "
        rf"$$\frac{{{faces}}}{{{faces**2}}} + \frac{{{faces}}}{{{faces**2}}} - \frac{{1}}{{{faces**2}}} "
        rf"= \frac{{{2 * faces - 1}}}{{{faces**2}}}.$$",
        section="The complement and addition rules",
        follows=follows,
    )


@define(
    "1.2",
    "Two dice",
    vary={"faces": [4, 6, 8, 10], "total": [3, 4, 5, 6, 7], "face": [1, 2, 3, 4]},
    section="Probability by counting",
    level="further",
)
def two_dice(faces: int = 6, total: int = 7, face: int = 1) -> Problem:
    one = Fraction(1, faces)
    return Problem(
        f"Two fair dice, each numbered 1 to {faces}, are rolled. Find the probability that:",
        total_of_two(total, faces),
        Probability(
            f"Neither die shows a {face}.",
            (1 - one) ** 2,
            hints=[f"Strike out every square that has a {face}.", f"Each die has {faces - 1} faces left."],
            slips=[
                overlap_twice(1 - 2 * one),
                Slip(1 - one**2, "not all in place of none", f"That rules out only the double {face}."),
                Slip(
                    1 - one, "the other event ignored", "That is the chance for one die. Both must avoid it."
                ),
            ],
            solution=f"Strike out the row and the column of {face}s. Each die has {faces - 1} faces left, "
            rf"so ${faces - 1} \times {faces - 1} = {(faces - 1) ** 2}$ of the {faces**2} squares remain. "
            f"Independence gives the same: each die avoids the {face} with probability ${tex(1 - one)}$, "
            "and the two chances multiply.",
        ),
        Probability(
            f"Exactly one die shows a {face}.",
            2 * one * (1 - one),
            hints=[
                "Which die shows it? There are two cases.",
                f"Take the row and the column of {face}s, without the square where they cross.",
            ],
            slips=[
                Slip(one * (1 - one), "order ignored", f"The {face} may be on either die."),
                Slip(
                    1 - (1 - one) ** 2,
                    "at least one for exactly one",
                    f"The double {face} does not count here.",
                ),
                overlap_twice(2 * one),
                Slip(one, "the other event ignored", "“Exactly one” says something about both dice."),
            ],
            solution=f"The {face} is on the first die and not the second in {faces - 1} squares, and the "
            f"other way round in {faces - 1} more. The two cases exclude each other, so they add: $$2 "
            rf"\times {tex(one)} \times {tex(1 - one)} = \frac{{{2 * faces - 2}}}{{{faces**2}}}.$$ The "
            f"double {face} belongs to neither case.",
        ),
        either_die(f"At least one die shows a {face}.", faces, follows=lambda b: 1 - b),
        figure=lambda: blank_grid(faces, ("first die", "second die")),
    )


@define(
    "1.3",
    "A red die and a green die",
    vary={"faces": [6, 8, 10], "total": [4, 6, 8, 9], "red": [2, 3, 5]},
    section="Probability by counting",
    level="further",
)
def red_and_green(faces: int = 6, total: int = 5, red: int = 4) -> Problem:
    return Problem(
        f"A red die and a green die are rolled. Both are fair, and numbered 1 to {faces}. Find the "
        f"probability that:",
        total_of_two(total, faces),
        either_die(f"At least one die shows {red}.", faces),
        Probability(
            f"The total is {2 * faces + 1}.",
            0,
            hints=["Look for such a square on the grid.", "What is the largest total?"],
            solution=f"The largest total is ${faces} + {faces} = {2 * faces}$, so no square of the grid "
            "qualifies. An event with no outcomes has probability 0.",
            slips=[
                Slip(
                    Fraction(1, faces**2),
                    "an impossible outcome counted",
                    "Even the two highest scores fall short of that total.",
                )
            ],
        ),
        Probability(
            f"The red die shows {red} and the green die shows {red + 1}.",
            Fraction(1, faces**2),
            hints=["How many squares fit both conditions?", "It is where one column crosses one row."],
            slips=[
                Slip(
                    Fraction(2, faces**2),
                    "both orders counted",
                    "The question says which die shows which number.",
                ),
                added_for_and(Fraction(2, faces)),
                Slip(Fraction(2 * faces - 1, faces**2), "or in place of and", "Both dice must oblige."),
            ],
            solution="The red score fixes a column and the green score a row, and they cross in one square "
            rf"of the {faces**2}. The dice are independent, so the product $\frac1{{{faces}}} \times "
            rf"\frac1{{{faces}}}$ gives the same. The colours are named, so the swapped pair does not count.",
        ),
        either_die(
            f"The red die shows {red} or the green die shows {red + 1} (or both).",
            faces,
            follows=lambda d: Fraction(2, faces) - d,
        ),
        figure=lambda: blank_grid(faces, ("red", "green")),
    )


@define(
    "1.4",
    "The other way round",
    vary={"people": [2, 3, 4], "dice": [2, 3, 4, 5], "score": [3, 4, 5]},
    section="At least one",
    level="further",
)
def complements(people: int = 2, dice: int = 2, score: int = 4) -> Problem:
    low = Fraction(score, 6)
    return Problem(
        "Sometimes the opposite event is the easier one to count.",
        Probability(
            f"You pick {people} serial numbers independently, and every last digit is equally likely. Find "
            f"the probability that they do not all end in the same digit.",
            1 - Fraction(1, 10 ** (people - 1)),
            hints=[
                "Find the chance that the last digits are all the same.",
                "The first may be anything. Each of the others must match it.",
            ],
            slips=[
                Slip(
                    1 - Fraction(1, 10**people),
                    "one case of many",
                    "They could agree on any of ten digits, and you have counted one.",
                ),
                Slip(
                    Fraction(perm(10, people), 10**people),
                    "all different for not all the same",
                    "Some of the digits may agree, as long as one differs.",
                ),
            ],
            solution="There are many ways to differ and few to agree, so count the opposite event. Of the "
            f"$10^{people} = {10**people}$ equally likely lists of last digits, 10 repeat one digit "
            "throughout: all 0s, all 1s, and so on. By the complement rule, the answer is $1 - "
            f"10/{10**people}$.",
            section="The complement and addition rules",
        ),
        Probability(
            f"You roll {dice} fair six-sided dice. Find the probability that at least one shows more than "
            f"{score}.",
            1 - low**dice,
            hints=[USE_COMPLEMENT, f"One die shows {score} or less with probability ${tex(low)}$."],
            slips=[
                overlap_twice(dice * (1 - low)),
                and_for_or((1 - low) ** dice),
                Slip(
                    1 - Fraction(score - 1, 6) ** dice,
                    "the boundary included",
                    f"A score of {score} is not more than {score}.",
                ),
                not_all(1 - (1 - low) ** dice),
                exactly_one(dice * (1 - low) * low ** (dice - 1)),
            ],
            solution=f"The opposite of “at least one shows more” is “every die shows {score} or less”. One "
            f"die does that with probability ${tex(low)}$, and the dice are independent, so $$P = 1 - "
            rf"\left({tex(low)}\right)^{dice} = 1 - {tex(low**dice)}.$$ Adding the dice's chances would "
            "count some rolls more than once.",
        ),
    )
