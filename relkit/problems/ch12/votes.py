"""Two-out-of-three votes, alone and behind a valve."""

from math import sqrt

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch12.hand_rule import (
    COMBINE,
    PRODUCT,
    RARE,
    SWAPPED,
    either,
    exact,
    exposure_for,
    mean_survival,
    two_of_three,
    vote_slips,
)
from relkit.systems.parsing import parse


@define(
    "12.10",
    "A vote behind one valve",
    vary={"valve": [0.01, 0.02, 0.025, 0.03, 0.04, 0.06], "q": [0.05, 0.06, 0.07, 0.08, 0.09, 0.11, 0.12]},
    section="Channels that vote",
    level="further",
)
def vote_and_valve(valve: float = 0.05, q: float = 0.1) -> Problem:
    vote = two_of_three(q)
    return Problem(
        "Three gas detectors B, C and D vote 2-out-of-3 to close the valve A. The average unavailability is "
        f"$a = {valve}$ for the valve and $q = {q}$ for each detector. {COMBINE}",
        Probability(
            "Find the system's unavailability, with no rare-event approximation.",
            either(valve, vote),
            tolerance=0.002,
            hints=[
                "Reduce the vote first. How many detectors must be down to defeat it?",
                "The vote is down with probability $3q^2(1-q)+q^3$, and is in series with A.",
            ],
            slips=[
                *(Slip(either(valve, slip.value), slip.name, slip.why) for slip in vote_slips(q)),
                Slip(valve * vote, SWAPPED, "The valve and the vote are both needed."),
                Slip(vote, "the valve left out", "The vote is of no use unless the valve then closes."),
                Slip(
                    either(valve, 3 * q**2 * (1 - q)),
                    "exactly two for at least two",
                    "Three detectors down defeat the vote too.",
                ),
            ],
            shortcuts=[Shortcut(valve + vote, RARE), Shortcut(valve + 3 * q**2, "the sum over minimal cuts")],
            solution="Reduce the vote first. It is down when exactly two detectors are, or all three: $$3 "
            rf"\times {q}^2 \times {tex(1 - q)} + {q}^3 = {tex(vote)}.$$ The vote and the valve are both "
            rf"needed, so $Q = 1-{tex(1 - valve)} \times {tex(1 - vote)}$. However good the detectors "
            f"become, $Q$ cannot fall below the valve's {valve}.",
        ),
        Formula(
            "Write the unavailability in terms of $a$ and $q$, with no term dropped.",
            "1-(1-a)*(1-3*q^2+2*q^3)",
            variables=["a", "q"],
            hints=["Repeat (a) with letters.", "The vote is available with probability $1-3q^2+2q^3$."],
            slips=[
                Slip("a+3*q^2-2*q^3", "overlap counted twice", "The valve and the vote can be down at once."),
                Slip("1-(1-a)*(1-q^3)", "the vote taken as parallel", "Two detectors down are enough."),
                Slip("a*(3*q^2-2*q^3)", SWAPPED, "The valve and the vote are both needed."),
                Slip(
                    "1-(1-a)*(1-q^2)",
                    "no binomial coefficients",
                    "There are three pairs that can fail, not one.",
                ),
            ],
            solution="The vote is down with chance $3q^2(1-q)+q^3 = 3q^2-2q^3$. The system is available "
            "when the valve and the vote both are, so multiply their availabilities and take the result "
            "from 1. For small figures this is close to $a+3q^2$: one term for each minimal cut.",
        ),
        figure=parse("A & 2 of (B, C, D)"),
    )


@define(
    "12.11",
    "Downtime from the log",
    vary={"hours": range(80, 330, 10), "years": [3, 4, 6]},
    section="Channels that vote",
    level="further",
)
def logged_pumps(hours: int = 124, years: int = 5) -> Problem:
    q = hours / (8760 * years)
    halved = "a recorded downtime halved", "The log gives the whole time out of action. Nothing is halved."
    return Problem(
        "A cooling circuit needs two of its three pumps. A pump that stops raises an alarm at once, and the "
        f"log shows that pump P1 was down for {hours} h in {years} years. Take that as typical of all "
        f"three. A year has 8760 h. {COMBINE}",
        Probability(
            "Find one pump's unavailability.",
            q,
            hints=["Unavailability is a share of the time.", f"{years} years are {8760 * years} h."],
            slips=[
                Slip(q / 2, *halved),
                Slip(hours / 8760, "a count used as a rate", f"Those hours are spread over {years} years."),
            ],
            solution="Unavailability is the share of the time spent down, and the log gives that directly: "
            rf"$$q = \frac{{{hours}}}{{{years} \times 8760}} = {tex(q)}.$$ These faults are not hidden, so "
            "no test interval enters, and there is no half.",
            section="The rate, from test records",
        ),
        Probability(
            "Find the system's unavailability.",
            two_of_three(q),
            hints=["The system is down when two or three pumps are.", "Use $3q^2(1-q)+q^3$."],
            slips=[*vote_slips(q), Slip(two_of_three(q / 2), *halved)],
            shortcuts=[Shortcut(3 * q**2, "the leading term", accepted=True)],
            solution="Two pumps are needed, so the circuit is down when exactly two are, in any of three "
            rf"ways, or all three: $$Q = 3q^2(1-q)+q^3, \qquad q = {tex(q)}.$$ That is "
            f"{tex(two_of_three(q) * 8760 * 60, 3)} minutes a year, against {tex(hours / years, 3)} hours "
            "for one pump.",
            follows=lambda a: two_of_three(a),
        ),
        figure=parse("2 of (P1, P2, P3)"),
    )


@define(
    "12.26",
    "An interval for a vote",
    vary={"rate": [0.05, 0.06, 0.09, 0.12, 0.15, 0.18, 0.2, 0.25], "target": [5e-5, 1e-4, 2e-4, 5e-4, 1e-3]},
    section="Other votes",
    level="further",
)
def interval_for_a_vote(rate: float = 0.1, target: float = 1e-4) -> Problem:
    longest = 365 * sqrt(target) / rate
    exposure = exposure_for(target, lambda x: 1 - 3 * mean_survival(2 * x) + 2 * mean_survival(3 * x))
    return Problem(
        f"Three independent smoke detectors vote 2-out-of-3. Each develops hidden faults at {rate} per year, "
        "and they are tested together in no time. The true time average of the system's unavailability must "
        f"be at most ${tex(target)}$. Use its leading term, and a year of 365 days.",
        Quantity(
            "Find the longest test interval, in days.",
            longest,
            unit="days",
            hints=[
                r"At a time $t$ after the tests, the vote is down with chance about $3(\lambda t)^2$.",
                r"The average is $(\lambda T)^2$. Set it equal to the target.",
            ],
            slips=[
                Slip(longest * sqrt(4 / 3), PRODUCT, "That interval misses the target by a third."),
                Slip(longest * sqrt(3), "no binomial coefficients", "There are three pairs that can fail."),
                Slip(730 * target / rate, "the rule for one component", "A vote needs two faults to fail."),
                Slip(
                    longest / sqrt(3),
                    "the peak for the average",
                    r"$3(\lambda T)^2$ is just before the tests. The average is a third of it.",
                ),
                Slip(
                    365 * target / rate,
                    "no square root",
                    r"The target is $(\lambda T)^2$, and not $\lambda T$.",
                ),
            ],
            shortcuts=[exact(365 * exposure / rate)],
            solution=r"Any of three pairs defeats the vote, and each averages $(\lambda T)^2/3$, so $Q "
            r"\approx (\lambda T)^2$. Set that equal to the target: $$T = \frac{\sqrt Q}{\lambda} = "
            rf"\frac{{{tex(sqrt(target))}}}{{{rate}}} \text{{ year}},$$ and multiply by 365. A lone "
            f"detector would need a test every {tex(730 * target / rate, 2)} days.",
        ),
        Choice(
            "The target is made four times stricter. How much more often must the detectors be tested?",
            "Twice as often",
            options={
                "Twice as often": "$Q$ goes as $T^2$, so halving the interval quarters it.",
                "Four times as often": "That holds for one component, whose $Q$ is proportional to $T$.",
                "Sixteen times as often": "It is $Q$ that goes as the square of $T$, not the reverse.",
            },
            ordered=True,
            hints="What power of $T$ is in the leading term?",
            solution="The vote needs two faults, and each brings a factor $T$, so $Q$ goes as $T^2$. "
            "Halving the interval therefore quarters it. A lone detector, whose $Q$ goes as $T$, would need "
            "four times the tests.",
        ),
        figure=parse("2 of (A, B, C)"),
    )
