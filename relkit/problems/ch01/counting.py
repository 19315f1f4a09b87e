"""Draws without replacement."""

from fractions import Fraction
from math import comb, perm, prod

from relkit.basics.display import tex
from relkit.practice import Draw, Probability, Problem, Slip, define
from relkit.problems.ch01.slips import (
    USE_COMPLEMENT,
    and_for_or,
    exactly_one,
    not_all,
    replaced,
)


@define(
    "1.6",
    "Three from a bag",
    vary={"white": [4, 5, 6, 7, 8, 9, 10], "black": [3, 4, 5, 6, 7]},
    section="Counting",
    level="core",
)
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
            slips=[
                replaced(w**3),
                Slip(
                    Fraction(perm(white, 3), n**3),
                    "the total not reduced",
                    "Each draw leaves one ball fewer in the bag, as well as one white ball fewer.",
                ),
                Slip(
                    Fraction(white**3, perm(n, 3)),
                    "only the total reduced",
                    "Each white ball drawn leaves one white ball fewer.",
                ),
            ],
            solution="Each draw changes the bag, so use the multiplication rule, with each chance *given* "
            f"the draws before it. One white ball fewer is also one ball fewer: $${steps} = "
            rf"{tex(all_white)}.$$ Counting handfuls agrees: $\binom{{{white}}}{{3}} = {comb(white, 3)}$ of "
            rf"the $\binom{{{n}}}{{3}} = {handfuls}$ are all white.",
        ),
        Probability(
            "All three have the same colour.",
            all_white + all_black,
            hints=[
                "There are two ways for that to happen. Can they happen together?",
                "Find the chance of three black balls, and add it to (a).",
            ],
            slips=[
                replaced(w**3 + b**3),
                Slip(all_white, "one case of many", "They could all be black."),
                and_for_or(all_white * all_black),
                Slip(all_black, "one case of many", "They could all be white."),
                Slip(
                    all_white + all_black - all_white * all_black,
                    "independence assumed",
                    "There is no overlap to take off: three balls cannot be all white and all black.",
                ),
            ],
            solution=f"Split the event into cases: all white, as in (a), or all black. Of the {handfuls} "
            rf"handfuls, $\binom{{{black}}}{{3}} = {comb(black, 3)}$ are black throughout. The cases cannot "
            f"both happen, so their chances add, with no overlap to take off: $${tex(all_white)} + "
            f"{tex(all_black)} = {tex(all_white + all_black)}.$$",
            follows=lambda a: a + all_black,
        ),
        Probability(
            "At least one is white.",
            1 - all_black,
            hints=[USE_COMPLEMENT, "No white ball means three black ones."],
            slips=[
                replaced(1 - b**3),
                exactly_one(Fraction(white * comb(black, 2), handfuls)),
                not_all(1 - all_white),
            ],
            solution="“At least one” covers one, two or three white balls, but its opposite is a single "
            "case: all three are black. We found that chance in (b), so the complement rule gives $$1 - "
            f"{tex(all_black)} = {tex(1 - all_black)}.$$",
            follows=lambda a, b: 1 - (b - a),
        ),
    )


@define(
    "1.7",
    "Five from a box",
    vary={"red": [5, 6, 8, 9], "black": [3, 5, 6], "white": [2, 3, 4]},
    section="Counting handfuls",
    level="further",
)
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
                Slip(
                    Fraction(comb(red, 3) + comb(black, 2), comb(n, 5)),
                    "choices added",
                    "Each choice of red cables goes with every choice of black ones, so multiply.",
                ),
                Slip(
                    Fraction(ways, perm(n, 5)),
                    "handfuls divided by sequences",
                    "Count the top and the bottom alike: both with order, or both without.",
                ),
                Slip(
                    Fraction(red**3 * black**2, n**5),
                    "one order, with replacement",
                    "Nothing is put back, and the colours can come in ten orders.",
                ),
            ],
            solution=f"Every handful of five from the {n} cables is equally likely, so count those that "
            "qualify. Any three of the red cables go with any two of the black ones, so the two counts "
            rf"multiply: $$\frac{{\binom{{{red}}}{{3}}\binom{{{black}}}{{2}}}}{{\binom{{{n}}}{{5}}}} = "
            rf"\frac{{{comb(red, 3)} \times {comb(black, 2)}}}{{{comb(n, 5)}}}.$$ The white cables appear "
            "only in the bottom, as cables that you might have drawn.",
        ),
    )


def smaller_pack(draw: Draw) -> dict[str, object]:
    ranks = draw.whole(8, 13)
    return {"ranks": ranks, "top": draw.whole(1, min(2, ranks // 4))}


@define("1.8", "Remarkable hands", vary=smaller_pack, section="Counting handfuls", level="challenge")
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
                Slip(
                    16 * holding / hands,
                    "a choice counted that is not there",
                    "There are four players, but only one such set of cards.",
                ),
            ],
            solution=f"Start with one named player, and hand over those {special} cards. The other "
            f"{ranks - special} come from the {pack - special} that are left, in "
            rf"$\binom{{{pack - special}}}{{{ranks - special}}} = {holding}$ ways. Two players cannot both "
            r"hold the same cards, so the four players' chances add with no overlap: $$P = \frac{4 \times "
            f"{holding}}}{{{hands}}}.$$",
        ),
    )
