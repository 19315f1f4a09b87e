"""Conditional probability, total probability and Bayes' rule."""

from fractions import Fraction

from relkit.basics.display import tex
from relkit.practice import Choice, Draw, Probability, Problem, Slip, define
from relkit.problems.ch01.slips import (
    assumed_independent,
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
        ],
        solution=f"Of the {2**n} equally likely {cases}, the news rules out only the one with no {kind}. One "
        f"of the remaining {2**n - 1} qualifies.",
    )


@define("1.13", "What exactly were you told?", vary={"children": [2, 3, 4, 5], "coins": [2, 3, 4, 5, 6]})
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
@define("1.16", "An even sum", vary={"lowest": [1, 2, 3, 4, 5, 6, 7, 8], "count": [5, 7, 9, 11]})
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
            ],
            solution=f"The sum is even in ${odd}^2 = {odd**2}$ odd–odd pairs and ${even}^2 = {even**2}$ "
            f"even–even pairs. These {odd**2 + even**2} pairs are all that remain, and are equally likely.",
        ),
    )


def consistent_figures(draw: Draw) -> dict[str, object]:
    return {
        "a": Fraction(draw.whole(8, 12), 20),
        "b": Fraction(draw.whole(4, 7), 20),
        "a_given_b": draw.choice([Fraction(1, 4), Fraction(2, 3), Fraction(3, 4), Fraction(4, 5)]),
    }


@define("1.17", "From three figures, all the rest", vary=consistent_figures)
def three_figures(
    a: Fraction = Fraction(1, 2), b: Fraction = Fraction(11, 36), a_given_b: Fraction = Fraction(6, 11)
) -> Problem:
    both = a_given_b * b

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
            ],
            solution=rf"{name} happens either with {other} or without it. So this is $P({name}) - P(A \cap "
            rf"B) = {tex(chance)} - {tex(both)}$.",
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
            slips=[assumed_independent(a * b), reversed_condition(a_given_b * a)],
            solution=rf"By the multiplication rule, $P(A \cap B) = P(B)\,P(A \mid "
            rf"B) = {times(b, a_given_b)}$.",
        ),
        Probability(
            "At least one occurs.",
            a + b - both,
            hints=["Use the addition rule.", "The overlap is your answer to (a)."],
            slips=[overlap_twice(a + b), assumed_independent(a + b - a * b)],
            solution=rf"Add the two, and take off the overlap once: $P(A \cup B) = {tex(a)} + {tex(b)} - "
            rf"{tex(both)}$.",
        ),
        without("A", a, "B", b),
        without("B", b, "A", a),
    )


@define(
    "1.18",
    "Which machine made it?",
    vary={"share": [55, 60, 75, 80], "first": [2, 3, 4], "second": [6, 7, 9, 10]},
)
def which_machine(share: int = 70, first: int = 5, second: int = 8) -> Problem:
    one, two = Fraction(share * first, 10_000), Fraction((100 - share) * second, 10_000)
    return Problem(
        f"Machine 1 makes {share}% of a factory's bolts, and {first}% of its bolts are defective. Machine 2 "
        f"makes the rest, and {second}% of those are defective.",
        Probability(
            "Find the probability that a bolt picked at random is defective.",
            one + two,
            hints=[
                "Draw a tree: first the machine, then the state of the bolt.",
                "Multiply along each route that ends in a defective bolt, and add the routes.",
            ],
            slips=[
                Slip(
                    Fraction(first + second, 200),
                    "the cases not weighted",
                    "Machine 1 makes more bolts, so its rate counts for more.",
                ),
                Slip(
                    Fraction(first + second, 100),
                    "conditional probabilities added",
                    "Each rate applies only to that machine's share of the bolts.",
                ),
            ],
            solution=f"By total probability, ${times(share / 100, first / 100)} + "
            f"{times(1 - share / 100, second / 100)} = {tex(float(one))} + {tex(float(two))}$.",
        ),
        Probability(
            "A bolt is defective. Find the probability that machine 1 made it.",
            one / (one + two),
            hints=[
                "Two routes of the tree lead to a defective bolt.",
                "What share of your answer to (a) comes by machine 1?",
            ],
            slips=[
                not_rescaled(one),
                reversed_condition(Fraction(first, 100)),
                Slip(
                    Fraction(first, first + second),
                    "the prior ignored",
                    "That would be right if the machines made equally many bolts.",
                ),
                Slip(
                    Fraction(share, 100),
                    "the condition ignored",
                    "A defect is evidence against the better machine.",
                ),
            ],
            solution=f"By Bayes' rule, ${tex(float(one))}/{tex(float(one + two))}$. That is less than the "
            f"prior {share / 100}, because machine 1 is the more careful.",
        ),
    )


@define(
    "1.22",
    "Is the weld cracked?",
    vary={
        "cracked": [0.002, 0.003, 0.004, 0.008, 0.01],
        "found": [0.8, 0.85, 0.95],
        "alarm": [0.03, 0.05, 0.06],
    },
)
def cracked_weld(cracked: float = 0.005, found: float = 0.9, alarm: float = 0.03) -> Problem:
    true, false = cracked * found, (1 - cracked) * alarm
    once = true / (true + false)
    return Problem(
        f"A weld in a pipeline is cracked with probability {cracked}. An ultrasound scan flags a cracked "
        f"weld with probability {found}, and a sound one with probability {alarm}.",
        Probability(
            "A weld is flagged. Find the probability that it is cracked.",
            once,
            hints=[
                "Imagine 100,000 welds. How many are flagged, and why?",
                f"Cracked and flagged has probability ${tex(true)}$. Now find sound and flagged.",
            ],
            slips=[
                reversed_condition(found),
                not_rescaled(true),
                Slip(
                    found / (found + alarm),
                    "the prior ignored",
                    "Sound welds are far more common than cracked ones.",
                ),
            ],
            solution=f"The two routes to a flag have probabilities ${times(cracked, found)} = {tex(true)}$ "
            f"and ${times(1 - cracked, alarm)} = {tex(false)}$. The first is a share "
            f"${tex(true)}/{tex(true + false)}$ of their sum.",
        ),
        Probability(
            "A second scan flags it too. Given the weld's state, the scans are independent. Find the "
            "probability now.",
            true * found / (true * found + false * alarm),
            hints=["Your answer to (a) is the new prior.", "Or start again, with each likelihood squared."],
            slips=[
                Slip(
                    1 - (1 - once) ** 2,
                    "posteriors combined as independent events",
                    "Both scans are about the same weld. Apply Bayes' rule again.",
                )
            ],
            solution=rf"The routes now have probabilities ${cracked} \times {found}^2 = {tex(true * found)}$ "
            rf"and ${tex(1 - cracked)} \times {alarm}^2 = {tex(false * alarm)}$. Divide the first by their "
            rf"sum.",
        ),
        Choice(
            "Suppose that false alarms come from a rough surface, which is the same at every scan. What is "
            "the true answer to (b) then?",
            "Lower than calculated",
            options={
                "Lower than calculated": "A sound weld that is flagged once will probably be flagged again, "
                "so the second flag is weak evidence.",
                "Higher than calculated": "Does a repeated flag become easier or harder to explain without a "
                "crack?",
                "The same as calculated": "The calculation squared the chance of a false alarm, which needs "
                "independence.",
            },
            hints="How likely is a second false alarm, given a first?",
        ),
    )
