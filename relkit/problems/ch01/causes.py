"""From an effect back to its cause: total probability and Bayes' rule."""

from fractions import Fraction

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Slip, define
from relkit.problems.ch01.slips import (
    not_rescaled,
    reversed_condition,
    times,
)


@define(
    "1.18",
    "Which machine made it?",
    vary={"share": [55, 60, 75, 80], "first": [2, 3, 4], "second": [6, 7, 9, 10]},
    section="Bayes' rule",
    level="further",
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
                Slip(one, "one case of many", "Machine 2 makes defective bolts too."),
                Slip(two, "one case of many", "Machine 1 makes defective bolts too."),
                Slip(
                    Fraction(share * second + (100 - share) * first, 10_000),
                    "the weights swapped",
                    "Each machine's rate goes with its own share of the bolts.",
                ),
            ],
            solution="This would be easy if we knew the machine. So take each case, and weight it by that "
            "machine's share of the bolts. By the law of total probability, "
            f"$${times(share / 100, first / 100)} + {times(1 - share / 100, second / 100)} = "
            f"{tex(float(one))} + {tex(float(two))}.$$ The result lies between the two rates, and nearer to "
            "that of the busier machine.",
            section="Total probability",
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
                Slip(
                    one / two,
                    "odds for a probability",
                    "Divide by *all* the defective bolts, machine 1's included.",
                ),
                Slip(
                    Fraction(first, 100) / (one + two),
                    "the prior left out of the top",
                    "The top is a whole route: machine 1's share times its rate.",
                ),
            ],
            solution="Two routes lead to a defective bolt, and (a) is their sum. Bayes' rule asks what "
            "share of it comes by machine 1: "
            rf"$$\frac{{{times(share / 100, first / 100)}}}{{{tex(float(one + two))}}} = "
            f"{tex(float(one / (one + two)), 4)}.$$ That is less than the prior {share / 100}, because a "
            "defect points towards the less careful machine.",
            follows=lambda a: one / a,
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
    section="Bayes' rule",
    level="core",
)
def cracked_weld(cracked: float = 0.005, found: float = 0.9, alarm: float = 0.03) -> Problem:
    true, false = cracked * found, (1 - cracked) * alarm
    once = true / (true + false)
    twice = true * found / (true * found + false * alarm)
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
                Slip(
                    true + false,
                    "the total for the posterior",
                    "That is the chance of a flag. What share of it comes from cracked welds?",
                ),
                Slip(
                    true / false,
                    "odds for a probability",
                    "Divide by *all* the flagged welds, the cracked ones included.",
                ),
            ],
            solution=f"A flag comes by two routes: cracked and found, ${times(cracked, found)} = "
            f"{tex(true)}$, or sound with a false alarm, ${times(1 - cracked, alarm)} = {tex(false)}$. "
            rf"Bayes' rule gives the first route's share: $$\frac{{{tex(true)}}}{{{tex(true)} + "
            f"{tex(false)}}} = {tex(once, 4)}.$$ So most flagged welds are sound. Cracks are so rare that "
            "the false alarms outnumber them.",
            drift=0.004,
        ),
        Probability(
            "A second scan flags it too. Given the weld's state, the scans are independent. Find the "
            "probability now.",
            twice,
            hints=["Your answer to (a) is the new prior.", "Or start again, with each likelihood squared."],
            slips=[
                Slip(
                    1 - (1 - once) ** 2,
                    "posteriors combined as independent events",
                    "Both scans are about the same weld. Apply Bayes' rule again.",
                ),
                Slip(
                    once**2,
                    "posteriors multiplied",
                    "A second flag must raise the chance of a crack. Square the likelihoods, and not the "
                    "posterior.",
                ),
                Slip(
                    once,
                    "the prior not updated",
                    "That is the chance after one flag. It is the prior for the second.",
                ),
                not_rescaled(true * found),
                not_rescaled(once * found),
                reversed_condition(found**2),
                Slip(
                    true * found / (true + false) ** 2,
                    "the scans taken as plainly independent",
                    "They are independent only *given* the weld's state. Add the two routes to two flags.",
                ),
            ],
            solution="Given the weld's state the scans are independent, so the likelihoods multiply. The "
            rf"two routes to two flags are ${cracked} \times {found}^2$ and ${tex(1 - cracked)} \times "
            rf"{alarm}^2$, so $$\frac{{{tex(true * found)}}}{{{tex(true * found)} + {tex(false * alarm)}}} "
            f"= {tex(twice, 4)}.$$ Using (a) as the prior for one more scan gives the same. The second flag "
            "counts for so much because two false alarms are far rarer than one.",
            follows=lambda a: a * found / (a * found + (1 - a) * alarm),
            section="Independent, given the cause",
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
            section="Independent, given the cause",
            solution=f"In (b) we gave a sound weld the chance ${alarm}^2$ of two flags. If the same rough "
            f"surface causes both, that chance is nearer to {alarm}. The route through a sound weld grows, "
            "so the share left for a crack falls. A second scan is worth most when it can't be fooled in "
            "the same way as the first.",
        ),
    )
