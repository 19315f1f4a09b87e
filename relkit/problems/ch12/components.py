"""One tested component: what its unavailability is, and what it means."""

from relkit.basics.display import tex
from relkit.basics.roots import chi_square
from relkit.practice import Choice, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch12.hand_rule import NO_HALF, RULE, Record, exact, mean_survival, one_unit


@define(
    "12.1",
    "Smoke dampers",
    vary={"faults": [3, 4, 6, 7, 9], "units": [8, 10, 14, 16], "years": [15, 20, 25]},
    section="The rate, from test records",
    level="further",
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
            solution="$Q$ is the share of the time that the damper spends seized. A fire comes at a moment "
            "unrelated to the tests, so $Q$ is also the chance that it finds the damper seized. A test "
            "always comes at the top of the tooth, and finds a fault about twice as often.",
            section="Hidden faults",
        ),
    )


@define(
    "12.2",
    "Shut-off rods",
    vary={"faults": [2, 4, 5, 7], "units": [8, 10, 14], "tests": [52, 104, 156]},
    section="The rate, from test records",
    level="further",
)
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
            slips=[
                Slip(2 * wait, NO_HALF, "Only a fault just after a test waits for the whole interval."),
                Slip(
                    365 / record.rate,
                    "the time between faults",
                    "That is how long a rod lasts. The question is how long its fault is hidden.",
                ),
            ],
            solution="A fault is about as likely at one moment of the interval as at another, so its wait "
            rf"for the next test averages half an interval: $$\frac T2 = \frac{{365}}{{2 \times {tests}}} = "
            rf"{tex(wait, 3)} \text{{ days}}.$$ This is a second way to read the hand rule: $\lambda$ "
            "faults a year, each hidden for $T/2$.",
            section="How good is the hand rule?",
        ),
    )


@define(
    "12.4",
    "Hospital generators",
    vary={"faults": [30, 35, 40, 55, 65], "units": [12, 14, 18, 20], "tests": [26, 52]},
    section="The sawtooth",
    level="further",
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
            solution=r"The schedule changes $T$ and leaves $\lambda$ alone: tests find faults, and do not "
            f"prevent them. The same {faults / years:g} faults a year are shared among twice as many tests. "
            f"Each is hidden for half as long, so $Q$ falls from ${tex(record.q, 3)}$ to "
            f"${tex(record.q / 2, 3)}$.",
        ),
    )


@define(
    "12.6",
    "How sure is the rate?",
    vary={"faults": [4, 6, 7, 12, 15], "units": [10, 14, 16], "target": [0.004, 0.005, 0.008]},
    section="The rate, from test records",
    level="further",
)
def flame_detectors(faults: int = 10, units: int = 12, years: int = 8, target: float = 0.005) -> Problem:
    record, quantile = Record(faults, units, years, 12), chi_square(0.95, 2 * faults + 2)
    upper = quantile / (2 * units * years)
    verdicts = ["Met, even at the upper limit", "Met by the estimate, but not at the limit", "Missed by both"]

    def judged(estimate: float, limit: float) -> str:
        return verdicts[2 if estimate > target else 1 if limit > target else 0]

    verdict = judged(record.q, upper / 24)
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
                ),
                Slip(
                    upper,
                    "the rate for the unavailability",
                    r"That is the limit for $\lambda$. Put it into $\lambda T/2$.",
                ),
                Slip(
                    upper * units / 24,
                    "the whole group's rate used for one unit",
                    f"The time on test is that of all {units} detectors.",
                    section="The rate, from test records",
                ),
                Slip(
                    upper / 2,
                    "the interval not in years",
                    "Monthly tests make $T = 1/12$ year.",
                    section="The rate, from test records",
                ),
            ],
            shortcuts=[exact(1 - mean_survival(upper / 12))],
            solution=f"The record is a life test stopped by time, with $S = {units * years}$ "
            r"detector-years. The rate's upper limit is $$\lambda_U = \frac{\chi^2}{2S} = "
            rf"\frac{{{quantile:.2f}}}{{2 \times {units * years}}} = {tex(upper, 4)} \text{{ per year}}.$$ "
            rf"$Q$ rises with the rate, so its limit is $\lambda_U T/2 = {tex(upper, 4)}/24$. That is "
            f"{upper / record.rate:.1f} times the estimate: a far bigger doubt than the error of the hand "
            "rule.",
            section="10: A test stopped by time",
        ),
        Choice(
            rf"What should the review say of the target $Q \le {target}$?",
            verdict,
            options=dict.fromkeys(verdicts, "Compare each of the two figures with the target.")
            | {verdict: figures},
            ordered=True,
            hints="A target is met when $Q$ is at or below it.",
            solution=f"{figures} The estimate is our best guess, and the limit is the worst that the record "
            "leaves plausible. Only a limit within the target *shows* that it is met. If the two fall on "
            "either side, more years of records are needed, or more frequent tests.",
            follows=lambda a, b: judged(a, b),
            section="The decision",
        ),
    )


@define("12.15", "Why test at all?", section="Hidden faults", level="further")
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
            solution=r"$Q$ depends on three things: the structure, the rate $\lambda$ and the interval $T$. "
            "Redundancy improves the first, renewal before wear-out keeps the second from rising, and more "
            "tests shorten the third. Rarer demands mean fewer accidents, but leave $Q$ as it was. Renewing "
            "a part whose rate is constant changes nothing.",
            section="The sawtooth",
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
            solution="An idle system gives no sign of a fault, so ten quiet years are no evidence that it "
            "works. Without tests, its first fault would stay until the day it was needed. Tests end each "
            "fault's stay, which keeps $Q$ down, and their record is the only evidence of what $Q$ is.",
        ),
    )
