"""Equally likely outcomes: dice, and draws without replacement."""

from fractions import Fraction
from math import comb, perm, prod

from relkit import plots
from relkit.basics.display import tex
from relkit.practice import Draw, Probability, Problem, Slip, define
from relkit.probability.sample_spaces import SampleSpace
from relkit.problems.ch01.slips import USE_COMPLEMENT, and_for_or, exactly_one, overlap_twice, replaced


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
        ],
        solution=f"The pairs are {pairs}: {ways} of the {faces**2}.",
    )


def either_die(question: str, faces: int) -> Probability:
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
        ],
        solution=f"A row and a column share one square, so there are ${faces} + {faces} - 1$ squares out of "
        f"{faces**2}. This is the addition rule.",
    )


@define("1.2", "Two dice", vary={"faces": [4, 6, 8, 10], "total": [3, 4, 5, 6, 7], "face": [1, 2, 3, 4]})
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
            ],
            solution=rf"${faces - 1} \times {faces - 1}$ of the {faces**2} squares are left.",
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
            ],
            solution=f"The {face} is on the first die in {faces - 1} squares, and on the second in "
            f"{faces - 1} others, out of {faces**2}.",
        ),
        either_die(f"At least one die shows a {face}.", faces),
        figure=lambda: blank_grid(faces, ("first die", "second die")),
    )


@define(
    "1.3", "A red die and a green die", vary={"faces": [6, 8, 10], "total": [4, 6, 8, 9], "red": [2, 3, 5]}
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
            solution=f"The largest total is {2 * faces}. An event with no outcomes has probability 0.",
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
                )
            ],
            solution=rf"One square of the {faces**2}. The dice are independent, so it is also "
            rf"$\frac1{{{faces}}} \times \frac1{{{faces}}}$.",
        ),
        either_die(f"The red die shows {red} or the green die shows {red + 1} (or both).", faces),
        figure=lambda: blank_grid(faces, ("red", "green")),
    )


@define("1.4", "The other way round", vary={"people": [2, 3, 4], "dice": [2, 3, 4, 5], "score": [3, 4, 5]})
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
                )
            ],
            solution=f"Of the {10**people} equally likely lists of last digits, 10 repeat one digit. So the "
            f"answer is $1 - 10/{10**people}$.",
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
            ],
            solution=rf"Every die shows {score} or less with probability $\left({tex(low)}\right)^{dice} = "
            rf"{tex(low**dice)}$. Take that from 1.",
        ),
    )


@define("1.6", "Three from a bag", vary={"white": [4, 5, 6, 7, 8, 9, 10], "black": [3, 4, 5, 6, 7]})
def three_from_a_bag(white: int = 5, black: int = 3) -> Problem:
    n = white + black
    handfuls = comb(n, 3)
    all_white, all_black = Fraction(comb(white, 3), handfuls), Fraction(comb(black, 3), handfuls)
    w, b = Fraction(white, n), Fraction(black, n)
    steps = r" \times ".join(rf"\frac{{{white - i}}}{{{n - i}}}" for i in range(3))
    return Problem(
        f"A bag holds {white} white balls and {black} black ones. Three are drawn at random, without "
        f"replacement. Find the probability that:",
        Probability(
            "All three are white.",
            all_white,
            hints=[
                "After one white ball has gone, what is left in the bag?",
                rf"Multiply three fractions, starting with $\frac{{{white}}}{{{n}}}$. Top and bottom both "
                rf"drop by 1 each time.",
            ],
            slips=[replaced(w**3)],
            solution=rf"Draw by draw, it is ${steps}$. By counting handfuls, it is $\binom{{{white}}}{{3}} / "
            rf"\binom{{{n}}}{{3}} = {comb(white, 3)}/{handfuls}$.",
        ),
        Probability(
            "All three have the same colour.",
            all_white + all_black,
            hints=[
                "There are two ways for that to happen. Can they happen together?",
                "Find the chance of three black balls, and add it to (a).",
            ],
            slips=[replaced(w**3 + b**3), Slip(all_white, "one case of many", "They could all be black.")],
            solution=f"Three black balls have probability ${comb(black, 3)}/{handfuls}$. That excludes three "
            f"white ones, so add: ${tex(all_white)} + {tex(all_black)}$.",
        ),
        Probability(
            "At least one is white.",
            1 - all_black,
            hints=[USE_COMPLEMENT, "No white ball means three black ones."],
            slips=[replaced(1 - b**3), exactly_one(Fraction(white * comb(black, 2), handfuls))],
            solution=f"It fails only if all three are black: $1 - {tex(all_black)}$.",
        ),
    )


@define("1.7", "Five from a box", vary={"red": [5, 6, 8, 9], "black": [3, 5, 6], "white": [2, 3, 4]})
def five_from_a_box(red: int = 7, black: int = 4, white: int = 3) -> Problem:
    n, ways = red + black + white, comb(red, 3) * comb(black, 2)
    return Problem(
        f"A box holds {red} red, {black} black and {white} white cables. You take five at random, without "
        f"replacement.",
        Probability(
            "Find the probability that you get three red cables and two black ones.",
            Fraction(ways, comb(n, 5)),
            hints=[
                rf"All $\binom{{{n}}}{{5}}$ handfuls are equally likely. Count those that qualify.",
                "Any choice of three red cables goes with any choice of two black ones.",
            ],
            slips=[
                Slip(
                    Fraction(perm(red, 3) * perm(black, 2), perm(n, 5)),
                    "order ignored",
                    "That is the chance of one order of colours. There are ten such orders.",
                ),
                replaced(Fraction(10 * red**3 * black**2, n**5)),
                Slip(
                    Fraction(ways, comb(red + black, 5)),
                    "part of the stock left out",
                    "The white cables could have been drawn too.",
                ),
            ],
            solution=rf"Choose the red cables and the black ones separately, and divide by all the handfuls: "
            rf"$$\frac{{\binom{{{red}}}{{3}}\binom{{{black}}}{{2}}}}{{\binom{{{n}}}{{5}}}} = "
            rf"\frac{{{comb(red, 3)} \times {comb(black, 2)}}}{{{comb(n, 5)}}}.$$",
        ),
    )


def smaller_pack(draw: Draw) -> dict[str, object]:
    ranks = draw.whole(8, 13)
    return {"ranks": ranks, "top": draw.whole(1, min(2, ranks // 4))}


@define("1.8", "Remarkable hands", vary=smaller_pack)
def remarkable_hands(ranks: int = 13, top: int = 3) -> Problem:
    pack, special = 4 * ranks, 4 * top
    hands, holding = comb(pack, ranks), comb(pack - special, ranks - special)
    # Inclusion–exclusion over the k players who each hold a suit.
    some_suit = sum(
        Fraction(
            (-1) ** (k + 1) * comb(4, k) * perm(4, k), prod(comb(pack - j * ranks, ranks) for j in range(k))
        )
        for k in range(1, 5)
    )
    cards = ["aces", "aces and kings", "aces, kings and queens"][top - 1]
    one_player = "That is the chance for one named player. Any of the four will do."
    return Problem(
        rf"A pack of {pack} cards, in four suits of {ranks}, is shuffled and dealt out to four players. One "
        rf"player can get $\binom{{{pack}}}{{{ranks}}}$ = {hands:,} different hands. Find the probability "
        rf"that:",
        Probability(
            "Some player holds a whole suit.",
            float(some_suit),
            hints=[
                "Start with one named player. How many of that player's hands are a whole suit?",
                "Add over the four players. Two whole suits in one deal are so much rarer that the overlap "
                "does not show.",
            ],
            slips=[
                Slip(
                    4 / hands,
                    "one case of many",
                    "That fixes the player, or else the suit. There are four of each.",
                ),
                Slip(1 / hands, "one player and one suit", "Any player may hold any suit."),
            ],
            solution=f"A named player holds a whole suit in 4 hands. Adding over four players gives "
            f"$16/{hands}$. Deals in which several players hold a suit are counted more than once, but "
            f"correcting for them changes the answer by only about one part in "
            f"${tex(comb(3 * ranks, ranks) / 4.5, 1)}$.",
        ),
        Probability(
            f"Some player holds all the {cards}.",
            4 * holding / hands,
            hints=[
                f"Give a named player those {special} cards. In how many ways can the hand be completed?",
                "Two players cannot both hold them, so the four players' chances add exactly.",
            ],
            slips=[
                Slip(holding / hands, "one case of many", one_player),
                Slip(
                    4 / hands,
                    "the rest of the hand forgotten",
                    f"A hand has {ranks} cards, and only {special} are fixed.",
                ),
            ],
            solution=rf"The hand can be completed in $\binom{{{pack - special}}}{{{ranks - special}}} = "
            rf"{holding}$ ways. The four players exclude each other, so the answer is exactly $4 \times "
            rf"{holding}/{hands}$.",
        ),
    )
