"""Votes among detectors that can fail in two ways."""

from relkit.basics.display import tex
from relkit.practice import Probability, Problem, Proof, Quantity, Shortcut, Slip, define


@define(
    "20.5",
    "Gas in the pump house",
    vary={"deaf": [0.03, 0.04, 0.06, 0.08], "jumpy": [0.06, 0.08, 0.12, 0.15], "share": [0.05, 0.15, 0.2]},
    section="5: Two ways to fail",
)
def detectors(deaf: float = 0.05, jumpy: float = 0.1, share: float = 0.1) -> Problem:
    pair_jumpy = 1 - (1 - jumpy) ** 2
    vote_deaf, vote_jumpy = 3 * deaf**2 - 2 * deaf**3, 3 * jumpy**2 - 2 * jumpy**3
    pair_cost, vote_cost = 50_000 * deaf**2 + 8000 * pair_jumpy, 50_000 * vote_deaf + 8000 * vote_jumpy
    common, alone = share * deaf, (1 - share) * deaf
    rest = 3 * alone**2 - 2 * alone**3
    with_common = common + (1 - common) * rest
    return Problem(
        f"In a year, a gas detector goes deaf with probability {deaf}, or else gives a false alarm with "
        f"probability {jumpy}. It never does both. A pump house has two detectors, and an alarm from either "
        "shuts it down. It could instead have three, and shut down when at least two are in alarm. A false "
        "alarm, once given, stays on. Detectors are independent until part (d).",
        Probability(
            "Find the chance that the present system goes wrong in the year, in one way or the other.",
            deaf**2 + pair_jumpy,
            marks=3,
            drift=0.004,
            section="5: Adding the two modes",
            hints=[
                "How many detectors must go deaf to make the system deaf? How many false alarms shut it "
                "down?",
                "The two ways for the system to go wrong can't both happen, so add their chances.",
            ],
            slips=[
                Slip((deaf + jumpy) ** 2, "the two modes pooled", "One false alarm is enough to do harm."),
                Slip(
                    jumpy**2 + 1 - (1 - deaf) ** 2,
                    "the two modes swapped",
                    "It takes two deaf detectors, but only one false alarm.",
                ),
                Slip(pair_jumpy, "a mode left out", "The system also goes wrong if both detectors go deaf."),
            ],
            solution=f"The system is deaf if both are, with chance ${deaf}^2 = {tex(deaf**2)}$. It shuts "
            f"down falsely if either detector alarms, with chance $1 - {tex(1 - jumpy)}^2 = "
            f"{tex(pair_jumpy)}$. These exclude each other, so add them.",
        ),
        Probability(
            "Find the chance that the system of three goes deaf, so that gas would not shut it down. Leave "
            "false alarms aside.",
            vote_deaf,
            section="3: Voting",
            hints=["It needs two detectors that can hear.", "Add the chances that two, and three, go deaf."],
            slips=[
                Slip(deaf**3, "the vote taken as parallel", "One detector can't shut the house down alone."),
                Slip(3 * deaf**2 * (1 - deaf), "exactly for at least", "All three may go deaf."),
                Slip(deaf**2, "no binomial coefficients", "Any of three pairs may be the deaf one."),
            ],
            shortcuts=[Shortcut(3 * deaf**2, "the rare-event approximation")],
            solution=rf"Two or three must go deaf: $3 \times {deaf}^2 \times {tex(1 - deaf)} + {deaf}^3 = "
            f"{tex(vote_deaf)}$. That is nearly three times the pair's chance of going deaf.",
        ),
        Quantity(
            "A year in which the system goes deaf costs €50,000, and one with a false shutdown €8,000. How "
            "much would the system of three save in a year, on average?",
            pair_cost - vote_cost,
            tolerance=0.006,
            unit="euros",
            marks=3,
            follows=lambda b: pair_cost - 50_000 * b - 8000 * vote_jumpy,
            section="1: Expectation",
            hints=[
                "For each system, weight each cost by its chance.",
                "A false shutdown of the system of three takes at least two false alarms.",
            ],
            slips=[
                Slip(8000 * (pair_jumpy - vote_jumpy), "a mode left out", "The vote goes deaf more often."),
                Slip(vote_cost, "the cost for the saving", "Subtract that from the present system's cost."),
            ],
            solution=f"The vote shuts down falsely with chance $3q^2 - 2q^3 = {tex(vote_jumpy)}$, where "
            rf"$q = {jumpy}$. The pair's expected cost is $50000 \times {tex(deaf**2)} + 8000 \times "
            rf"{tex(pair_jumpy)} = {tex(pair_cost)}$, and the vote's is $50000 \times {tex(vote_deaf)} + "
            rf"8000 \times {tex(vote_jumpy)} = {tex(vote_cost)}$. Fewer false shutdowns more than pay for "
            "the extra deafness.",
        ),
        Probability(
            f"It turns out that {share:.0%} of a detector's chance of going deaf comes from paint fumes, "
            "which deafen all three at once. Find (b) again.",
            with_common,
            drift=0.003,
            marks=3,
            section="5: Common causes: the β-factor model",
            hints=[
                "Split a detector's chance into a shared part and a part of its own.",
                "The fumes act like one more component, in series with the vote.",
            ],
            slips=[
                Slip(
                    common, "the independent failures left out", "Two detectors can still go deaf separately."
                ),
                Slip(
                    common + vote_deaf,
                    "the shared part counted twice",
                    "Take the fumes' share out of each detector's own chance.",
                ),
                Slip(
                    with_common - (1 - common) * alone**3,
                    "exactly for at least",
                    "All three may go deaf separately, too.",
                    section="3: Voting",
                ),
            ],
            shortcuts=[
                Shortcut(common + rest, "the sum of the two chances", accepted=True),
                Shortcut(common + 3 * alone**2, "the rare-event approximation", accepted=True),
            ],
            solution=rf"The fumes come with chance ${share} \times {deaf} = {tex(common)}$. Otherwise each "
            f"detector goes deaf alone with $q = {tex(alone)}$, and the vote with $3q^2 - 2q^3 = "
            rf"{tex(rest)}$. So $$Q = {tex(common)} + {tex(1 - common)} \times {tex(rest)} = "
            f"{tex(with_common)}.$$ The fumes are {share:.0%} of a detector's trouble, but "
            f"{common / with_common:.0%} of the system's.",
        ),
        Proof(
            r"Show that a vote of two out of three independent detectors goes deaf less often than a single "
            r"detector, if each does so with chance $0 < q < 1/2$.",
            [
                "The vote goes deaf if exactly two detectors do, or all three.",
                "So its chance is $Q = 3q^2(1-q) + q^3 = 3q^2 - 2q^3$.",
                "Subtract from $q$, and factorise: $q - Q = q(1-q)(1-2q)$.",
                "For $0 < q < 1/2$, each of $q$, $1-q$ and $1-2q$ is positive.",
                "So $q - Q > 0$, and the vote is the better.",
            ],
            needs={4: [], 5: [3, 4]},
            section="3: Voting",
            hints=["Find the vote's chance of going deaf first.", "Then look at the sign of the difference."],
            slips=[
                Slip(
                    "The vote goes deaf only if all three detectors do.",
                    "the vote taken as parallel",
                    "One detector that hears can't make a majority.",
                ),
                Slip(
                    "The three pairs go deaf in disjoint ways, so $Q = 3q^2$.",
                    "overlapping events added",
                    "If all three go deaf, so does every pair.",
                ),
            ],
            solution="Count the ways to lose the majority, and factorise the difference to see its sign. "
            "Above $q = 1/2$ the last factor is negative: a vote among bad detectors is worse than one.",
        ),
    )
