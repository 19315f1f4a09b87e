"""Dependence that comes from a shared batch."""

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Quantity, Slip, define

AS_INDEPENDENT = "dependence ignored"


def _two_or_more_of_three(q: float) -> float:
    return 3 * q**2 - 2 * q**3


@define(
    "20.2",
    "Relays by the box",
    vary={"share": [0.04, 0.05, 0.08, 0.15], "poor": [0.2, 0.25, 0.35, 0.4], "good": [0.01, 0.015, 0.03]},
    section="1: Independent, given the cause",
)
def relays(share: float = 0.1, poor: float = 0.3, good: float = 0.02) -> Problem:
    q = share * poor + (1 - share) * good
    both = share * poor**2 + (1 - share) * good**2
    correlation = (both - q**2) / (q * (1 - q))
    in_poor, in_good = _two_or_more_of_three(poor), _two_or_more_of_three(good)
    vote, mixed = share * in_poor + (1 - share) * in_good, _two_or_more_of_three(q)
    return Problem(
        f"Relays come in boxes, of which {share:.0%} have been stored in the damp. Nothing shows which. A "
        f"relay from a damp box sticks with probability {poor}, and one from a dry box with {good}. Given "
        "the state of their box, relays stick independently.",
        Probability(
            "Find the chance that a relay sticks.",
            q,
            section="1: Total probability",
            hints=["There are two kinds of box.", "Weight each kind's chance of sticking by its share."],
            slips=[
                Slip((poor + good) / 2, "an unweighted average", "Most boxes are dry."),
                Slip(share * poor, "a case left out", "Relays from dry boxes stick too."),
            ],
            solution=rf"Split by the state of the box, and add: ${share} \times {poor} + {tex(1 - share)} "
            rf"\times {good} = {tex(q)}$.",
        ),
        Probability(
            "Two relays are taken from one box. Find the chance that both stick.",
            both,
            drift=0.004,
            hints=[
                "If the first sticks, what does that suggest about the box?",
                "Multiply within each kind of box, and only then weight the two kinds.",
            ],
            slips=[
                Slip(q**2, AS_INDEPENDENT, "They share a box, so one that sticks is bad news of the other."),
                Slip(share * poor**2, "a case left out", "Both may stick even if the box is dry."),
                Slip(
                    share * poor**2 + good**2, "a weight left out", "Weight the dry boxes by their share too."
                ),
            ],
            solution="They are independent only once the box is known, so square first and weight after: "
            rf"${share} \times {poor}^2 + {tex(1 - share)} \times {good}^2 = {tex(both)}$. That is "
            f"{both / q**2:.1f} times the square of (a).",
        ),
        Quantity(
            "Find the correlation between the states of those two relays.",
            correlation,
            drift=0.006,
            follows=lambda a, b: (b - a**2) / (a * (1 - a)),
            section="5: Correlation",
            hints=[
                "Compare (b) with what independence would give.",
                r"For two like components, $P(\text{both fail}) = q^2 + \rho\,pq$.",
            ],
            slips=[
                Slip(both - q**2, "covariance for correlation", "Divide by the variance of a state, $pq$."),
                Slip((both - q**2) / q, "the variance taken as q", "The variance of a state is $pq$."),
                Slip(
                    both / q, "a conditional chance", "That is the chance that one sticks if the other does."
                ),
            ],
            solution=r"Solve $P(\text{both}) = q^2 + \rho\,pq$ for the correlation: $$\rho = "
            rf"\frac{{{tex(both)} - {tex(q)}^2}}{{{tex(1 - q)} \times {tex(q)}}} = {tex(correlation)}.$$ It "
            "is positive, although neither relay does anything to the other.",
        ),
        Probability(
            "A signal has three relays from one box, and works if at least two of them do. Find the chance "
            "that it fails.",
            vote,
            marks=4,
            drift=0.004,
            hints=[
                "Solve it for a damp box, and again for a dry one.",
                "Two or three of three independent relays stick with chance $3q^2(1-q) + q^3$.",
            ],
            slips=[
                Slip(
                    mixed,
                    AS_INDEPENDENT,
                    "The three share a box, so the average $q$ can't go in the formula.",
                ),
                Slip(
                    3 * both, "overlapping events added", "That counts three times the case that all stick."
                ),
                Slip(
                    vote - share * poor**3 - (1 - share) * good**3,
                    "exactly for at least",
                    "It fails if all three stick, too.",
                    section="3: Voting",
                ),
            ],
            solution="Within one kind of box the vote fails with chance $3q^2 - 2q^3$. That is "
            f"${tex(in_poor)}$ if it is damp and ${tex(in_good)}$ if it is dry. Weight them: "
            rf"$${share} \times {tex(in_poor)} + {tex(1 - share)} \times {tex(in_good)} = {tex(vote)}.$$",
        ),
        Choice(
            "The fitter could take the three relays from three boxes, chosen independently. The signal "
            "would then fail:",
            "less often",
            options={
                "less often": "One damp box can no longer spoil two relays, and the vote survives one.",
                "just as often": "Each relay is as likely to stick, but the vote depends on how often two "
                "stick together.",
                "more often": "A damp box is more likely to be among them, but it then spoils only one "
                "relay.",
            },
            ordered=True,
            section="5: When failures come together",
            hints="The relays would be independent, each with the chance in (a).",
            solution=f"The relays are then independent, with $q = {tex(q)}$, and $3q^2 - 2q^3 = "
            f"{tex(mixed, 3)}$ against ${tex(vote, 3)}$. Mixing the boxes costs nothing, and gives the "
            "vote the independence that it needs.",
        ),
    )
