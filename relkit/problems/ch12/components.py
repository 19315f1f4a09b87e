"""One tested component: its unavailability, and how often to test it."""

from dataclasses import replace
from math import floor

from relkit.basics.display import tex
from relkit.basics.roots import chi_square
from relkit.practice import Choice, Count, Draw, Formula, Probability, Problem, Quantity, Slip, define
from relkit.practice.definitions import Figures
from relkit.problems.ch12.hand_rule import (
    NO_HALF,
    RATE_HINT,
    RULE,
    WHY_HALF,
    Record,
    by_hand,
    exact,
    exposure_for,
    mean_survival,
    one_unit,
)


@define(
    "12.1", "Smoke dampers", vary={"faults": [3, 4, 6, 7, 9], "units": [8, 10, 14, 16], "years": [15, 20, 25]}
)
def dampers(faults: int = 5, units: int = 12, years: int = 30) -> Problem:
    record = Record(faults, units, years, 2)
    return Problem(
        f"A road tunnel has {units} smoke dampers, which move only in a fire or a test. Each is tested twice "
        f"a year. In {years} years the tests have found a seized damper {faults} times. {RULE}",
        one_unit("Find the average unavailability $Q$ of one damper.", record),
        Choice(
            "What does this $Q$ measure?",
            "The chance that a fire finds the damper seized",
            options={
                "The chance that a fire finds the damper seized": "A fire comes at a moment unrelated to the "
                "tests, so this chance is the share of the time that the damper spends seized.",
                "The chance that a test finds the damper seized": "A test comes at the worst moment, the end "
                "of an interval. It finds a fault about twice as often as $Q$.",
                "The chance that the damper seizes in a given year": "That depends on the rate alone. "
                "Testing more often would not change it, but would change $Q$.",
            },
            hints="$Q$ is an average over all moments. Which event picks a moment at random?",
        ),
    )


@define("12.2", "Shut-off rods", vary={"faults": [2, 4, 5, 7], "units": [8, 10, 14], "tests": [52, 104, 156]})
def rods(faults: int = 3, units: int = 6, years: int = 12, tests: int = 104) -> Problem:
    record, wait = Record(faults, units, years, tests), 365 / tests / 2
    return Problem(
        f"A research reactor has {units} shut-off rods, each given a trial drop {record.schedule}. In "
        f"{years} years a rod has been found stuck {faults} times. A year has 52 weeks, or 365 days. {RULE}",
        one_unit(
            "Find the average unavailability of one rod.",
            record,
            "The rate and the interval must be in the same unit before they are multiplied.",
        ),
        Quantity(
            "A rod has just stuck. On average, how many days will pass before anybody knows?",
            wait,
            unit="days",
            hints=[
                "The rod is about as likely to stick at one moment of the interval as at another.",
                f"Tests are {tex(2 * wait, 3)} days apart. The wait may be anything from 0 to that.",
            ],
            slips=[Slip(2 * wait, NO_HALF, "Only a fault just after a test waits for the whole interval.")],
            solution=rf"It waits half an interval: $365/(2 \times {tests})$ days. This is a second way to "
            r"read the rule: $\lambda$ faults a year, each hidden for $T/2$.",
        ),
    )


@define(
    "12.4",
    "Hospital generators",
    vary={"faults": [30, 35, 40, 55, 65], "units": [12, 14, 18, 20], "tests": [26, 52]},
)
def generators(faults: int = 50, units: int = 15, years: int = 10, tests: int = 52) -> Problem:
    record = Record(faults, units, years, tests)
    return Problem(
        f"A group of hospitals has {units} standby generators, each started {record.schedule} as a test. In "
        f"{years} years, {faults} tests have found a fault that arose while the generator stood idle. A year "
        f"has 52 weeks. {RULE}",
        one_unit("Find the average unavailability of one generator.", record),
        Choice(
            "The generators are now to be tested twice as often. What will happen?",
            "As many faults a year, and half the unavailability",
            options={
                "As many faults a year, and half the unavailability": "Tests find faults; they do not "
                "prevent them. Each fault is now hidden for half as long.",
                "Half as many faults a year, and half the unavailability": "A test does nothing to the rate "
                "at which an idle generator develops faults.",
                "Twice as many faults a year, and the same unavailability": "There are twice as many tests, "
                "but each is half as likely to find a fault.",
            },
            hints=r"Which of $\lambda$ and $T$ does the schedule change?",
        ),
    )


def _exact_longest(rate: float, target: float) -> float:
    return exposure_for(target, lambda exposure: 1 - mean_survival(exposure)) / rate


def _clear_of_a_whole_week(draw: Draw) -> Figures:
    """Figures for which the hand rule and the exact average allow the same weeks, and agree on a month."""
    while True:
        faults, units, years = draw.whole(7, 19), draw.whole(4, 8), draw.whole(9, 16)
        target = draw.choice([0.005, 0.01, 0.02])
        weeks = 52 * 2 * target * units * years / faults
        if 2 < weeks < 20 and 0.1 < weeks % 1 < 0.7 and abs(weeks - 52 / 12) > 0.1:
            return {"faults": faults, "units": units, "years": years, "target": target}


def _longest(record: Record, target: float) -> tuple[Quantity, Count]:
    longest = 2 * target / record.rate
    weeks = 52 * longest
    in_years = Quantity(
        rf"Find the longest test interval, in years, that keeps $Q \le {target}$.",
        longest,
        unit="years",
        hints=[RATE_HINT, rf"{record.rate_working}. Solve $\lambda T/2 = {target}$ for $T$."],
        slips=[Slip(longest / 2, NO_HALF, WHY_HALF), replace(record.pooled, value=longest / record.units)],
        shortcuts=[exact(_exact_longest(record.rate, target))],
        solution=rf"{record.rate_working}, so $T = 2Q/\lambda = 2 \times {target}/{tex(record.rate)}$.",
    )
    missed = (floor(weeks) + 1) / 52 * record.rate / 2
    in_weeks = Count(
        "Tests are planned in whole weeks. What is the longest interval that may be used?",
        floor(weeks),
        unit="weeks",
        hints=["Turn the interval into weeks.", "Which way can you round and still meet the target?"],
        slips=[
            Slip(
                floor(weeks) + 1,
                "the interval rounded up",
                f"That gives $Q = {tex(missed, 3)}$, which misses the target. A limit is rounded down.",
            ),
            Slip(floor(weeks / 2), NO_HALF, WHY_HALF),
        ],
        solution=rf"The limit is $52 \times {tex(longest)} = {tex(weeks, 4)}$ weeks. Round down: at "
        f"{floor(weeks) + 1} weeks $Q$ would be ${tex(missed, 3)}$.",
    )
    return in_years, in_weeks


@define("12.5", "From a target to a schedule", vary=_clear_of_a_whole_week)
def burners(faults: int = 15, units: int = 5, years: int = 12, target: float = 0.01) -> Problem:
    return Problem(
        f"Each of {units} boilers has a cut-out that stops the burner if the water runs low. In {years} "
        f"years they have had {faults} hidden faults in all. The insurer wants each cut-out's unavailability "
        f"to be at most {target}. A year has 52 weeks. {RULE}",
        *_longest(Record(faults, units, years, 52), target),
        Formula(
            "Write the longest interval, in years, for a target $Q$ and a record of $r$ faults in $n$ units "
            "over $y$ years.",
            "2*Q*n*y/r",
            variables={"Q": (0.001, 0.05), "r": (2, 30), "n": (2, 20), "y": (2, 20)},
            hints=[RATE_HINT, r"Put $\lambda = r/(ny)$ into $Q = \lambda T/2$, and solve for $T$."],
            slips=[Slip("Q*n*y/r", NO_HALF, WHY_HALF)],
            solution=r"$T = 2Q/\lambda$ with $\lambda = r/(ny)$. A target ten times stricter costs ten times "
            "as many tests.",
        ),
    )


@define(
    "12.6",
    "How sure is the rate?",
    vary={"faults": [4, 6, 7, 12, 15], "units": [10, 14, 16], "target": [0.004, 0.005, 0.008]},
)
def flame_detectors(faults: int = 10, units: int = 12, years: int = 8, target: float = 0.005) -> Problem:
    record, quantile = Record(faults, units, years, 12), chi_square(0.95, 2 * faults + 2)
    upper = quantile / (2 * units * years)
    verdicts = ["Met, even at the upper limit", "Met by the estimate, but not at the limit", "Missed by both"]
    verdict = verdicts[(record.q > target) + (upper / 24 > target)]
    figures = f"The estimate is ${tex(record.q, 3)}$ and the limit ${tex(upper / 24, 3)}$, against {target}."
    return Problem(
        f"A gas terminal has {units} flame detectors, tested monthly and replaced when faulty. A review of "
        f"the last {years} years finds {faults} faults. {RULE}",
        one_unit("Estimate the average unavailability of one detector.", record),
        Probability(
            "So few faults leave the rate in doubt. Find $Q$ at the one-sided 95% upper confidence limit for "
            rf"the rate. The 95% point of $\chi^2$ with {2 * faults + 2} degrees of freedom is "
            f"{quantile:.2f}.",
            upper / 24,
            hints=[
                "The record is a life test, stopped by time, with replacement (chapter 10).",
                rf"The upper limit is $\chi^2/(2S)$, where $S = {units * years}$ detector-years.",
            ],
            slips=[
                Slip(
                    upper / 12,
                    NO_HALF,
                    r"There are two halves: one in the limit $\chi^2/(2S)$, and one in $\lambda T/2$.",
                )
            ],
            shortcuts=[exact(1 - mean_survival(upper / 12))],
            solution=rf"The limit is ${quantile:.2f}/(2 \times {units * years}) = {tex(upper, 4)}$ per year, "
            rf"and $Q$ is that over $2 \times 12$. It is {upper / record.rate:.1f} times the estimate: a far "
            "bigger doubt than the error of the hand rule.",
        ),
        Choice(
            rf"What should the review say of the target $Q \le {target}$?",
            verdict,
            options=dict.fromkeys(verdicts, "Compare each of the two figures with the target.")
            | {verdict: figures},
            ordered=True,
            hints="A target is met when $Q$ is at or below it.",
        ),
    )


@define("12.9", "Deluge valves", vary=_clear_of_a_whole_week)
def deluge(faults: int = 8, units: int = 6, years: int = 15, target: float = 0.01) -> Problem:
    monthly, daily, quarterly = (Record(faults, units, years, tests) for tests in (12, 365, 4))
    verdicts = ["Daily only", "Daily and monthly", "All three"]
    verdict = verdicts[(monthly.q <= target) + (quarterly.q <= target)]
    return Problem(
        f"An aircraft hangar has {units} deluge valves, which have had {faults} hidden faults in {years} "
        "years. The fire officer wants daily tests, the contractor offers monthly ones, and the accountant "
        f"would prefer one every three months. A year has 12 months, 52 weeks or 365 days. {RULE}",
        one_unit("Find one valve's unavailability with monthly tests.", monthly),
        one_unit("Find it with daily tests.", daily, "Thirty times the work buys a thirtieth of the risk."),
        *_longest(monthly, target),
        Choice(
            f"Which of the three proposals meet the target of {target}?",
            verdict,
            options=dict.fromkeys(verdicts, "Compare each proposal's interval with the longest allowed.")
            | {
                verdict: f"Daily tests give ${tex(daily.q, 3)}$, monthly ones ${tex(monthly.q, 3)}$, and "
                f"one every three months ${tex(quarterly.q, 3)}$."
            },
            ordered=True,
            hints="Three months are 13 weeks.",
        ),
    )


@define("12.13", "A troublesome monitor", vary={"faults": range(3, 20), "years": [4, 5, 6]})
def monitor(faults: int = 20, years: int = 4) -> Problem:
    daily, weekly = Record(faults, 1, years, 365), Record(faults, 1, years, 52)
    verdicts = ["Neither", "Daily only", "Both"]
    verdict = verdicts[(daily.q <= 0.01) + (weekly.q <= 0.01)]
    return Problem(
        f"A mine's one methane monitor has had {faults} hidden faults in {years} years. It may be "
        f"unavailable for at most 1% of the time. A year has 52 weeks, or 365 days. {RULE}",
        one_unit("Find its unavailability if it is tested daily.", daily),
        by_hand(
            "Find it if it is tested weekly.",
            lambda q: q,
            weekly,
            hints=["Only the interval changes.", f"{weekly.rate_working}, and $T = 1/52$ year."],
            solution=rf"{weekly.working}. The exact average is ${tex(weekly.exact_q)}$: the hand rule errs "
            "on the safe side.",
        ),
        Choice(
            "Which schedule meets the target?",
            verdict,
            options=dict.fromkeys(verdicts, "Compare each unavailability with 0.01.")
            | {
                verdict: f"Daily tests give {daily.q:.2%} and weekly ones {weekly.q:.2%}. The longest "
                f"interval allowed is {tex(365 * 0.02 / daily.rate, 3)} days."
            },
            ordered=True,
            hints="1% is an unavailability of 0.01.",
        ),
    )


@define("12.15", "Why test at all?")
def reasons() -> Problem:
    levers = "Add redundancy, renew parts before they wear out, test more often"
    purpose = "To find hidden faults, keep Q down and show that the target is met"
    return Problem(
        "A plant's emergency cooling system has stood idle for ten years without being needed. A new manager "
        "asks what the money spent on it is for.",
        Choice(
            "Which list holds only measures that make such a system more available? Tests take no time.",
            levers,
            options={
                levers: r"Redundancy makes one fault harmless, timely renewal keeps $\lambda$ from rising, "
                "and more tests shorten the time for which a fault is hidden.",
                "Add redundancy, make demands on it rarer, test more often": "Rarer demands mean fewer "
                "accidents, but leave the system no more likely to answer one.",
                "Put more parts in series, renew parts before they wear out, test more often": "Every part "
                "in series is one more way to fail.",
                "Add redundancy, renew parts that have a constant failure rate, keep more spares": "With a "
                "constant rate a working old part is as good as a new one, so renewal gains nothing.",
            },
            hints=r"Ask of each measure whether it lowers $\lambda$, lowers $T$ or improves the structure.",
        ),
        Choice(
            "Why is the system tested?",
            purpose,
            options={
                purpose: "An idle system gives no sign of a fault. Tests end each fault's stay, and their "
                "record is the evidence for $Q$ that the operating licence requires.",
                "To lower the rate at which its parts fail while they are standing idle": "A test finds "
                "faults that have happened. In this model it does not stop them happening.",
                "To make it less likely that the plant will ever call on the system": "Demands come from the "
                "plant, whatever the state of its protection.",
                "Only for the licence, since ten quiet years show that it works": "Ten years without a "
                "demand say nothing about whether it would have answered one.",
            },
            hints="If a pump had seized in the first year, how would anybody know?",
        ),
    )


@define(
    "12.25",
    "When the hand rule fails",
    vary={"rate": [n / 100 for n in range(25, 75, 5)], "interval": [3, 4, 5, 6]},
)
def rarely_tested(rate: float = 0.5, interval: int = 5) -> Problem:
    exposure = rate * interval
    average, peak = 1 - mean_survival(exposure), exposure * mean_survival(exposure)
    too_large = rf"That rule needs $\lambda T$ to be small, and here it is {tex(exposure)}."
    return Problem(
        f"A valve on the sea bed develops hidden faults at the rate {rate} per year. A ship can be sent to "
        f"test and mend it only every {interval} years. Give exact values.",
        Probability(
            "Find the probability that a test finds the valve failed.",
            peak,
            hints=["It was working just after the previous test.", r"Its life is exponential: find $F(T)$."],
            slips=[Slip(exposure, "λT taken as a probability", too_large)],
            solution=rf"$1-e^{{-\lambda T}} = 1-e^{{-{tex(exposure)}}}$.",
        ),
        Probability(
            "Find its average unavailability.",
            average,
            hints=[
                r"Average $1-e^{-\lambda t}$ over one interval.",
                r"The integral of $e^{-\lambda t}$ from 0 to $T$ is $(1-e^{-\lambda T})/\lambda$.",
            ],
            slips=[
                Slip(exposure / 2, "the hand rule beyond its range", too_large),
                Slip(
                    peak / 2,
                    "half the peak",
                    "The tooth is a triangle only while it is low. This one bulges.",
                ),
                Slip(peak, "the peak for the average", "That is the unavailability just before a test."),
            ],
            solution=rf"$Q = 1-(1-e^{{-\lambda T}})/(\lambda T) = 1-{tex(peak)}/{tex(exposure)}$. The hand "
            f"rule would give {tex(exposure / 2)}.",
        ),
        Choice(
            r"Why is $\lambda T/2$ too high?",
            "It lets a valve that has failed go on failing",
            options={
                "It lets a valve that has failed go on failing": r"It charges $T/2$ for each of $\lambda T$ "
                "faults, but only the first fault in an interval adds any time out of action.",
                "It leaves out the time that the test itself takes": "Counting that would raise $Q$.",
                "It assumes that the valve wears out between tests": "Both formulas take a constant rate.",
            },
            hints=r"$\lambda T$ is the expected number of faults, if each were mended at once.",
        ),
    )
