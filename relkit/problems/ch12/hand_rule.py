"""What the exercises on the hand rule Q = λT/2 share: fault records, and parts that know the exact value."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import expm1, floor, log10
from typing import Any

from relkit.basics.display import tex
from relkit.basics.roots import root
from relkit.practice import Probability, Quantity, Refinement, Shortcut, Slip

RULE = r"Use the hand rule $Q = \lambda T/2$ for a tested component."
COMBINE = "Combine the components' average unavailabilities as independent probabilities."
RATE_HINT = "The rate of one unit is the number of faults divided by the years of service of all the units."
FROM_RECORDS = "The rate, from test records"
PRODUCT = "the product of averages"
RARE = "the rare-event approximation"
SWAPPED = "series and parallel swapped"
NO_COMMON_CAUSE = "common cause left out"
NO_HALF = "λT without the half"
WHY_HALF = (
    r"$\lambda T$ is the unavailability just before a test. It is 0 just after one, so the average is half "
    "the peak."
)
# By the number of tests in a year.
SCHEDULES = {
    1: "once a year",
    2: "twice a year",
    4: "four times a year",
    12: "monthly",
    26: "every two weeks",
    52: "weekly",
    104: "twice a week",
    156: "three times a week",
    365: "daily",
    730: "twice a day",
    1095: "three times a day",
}


def exact(value: float) -> Refinement:
    return Refinement(value, "the exact time average", accepted=True)


def mean_survival(exposure: float) -> float:
    """The average of exp(−λt) over one interval, given λT."""
    return -expm1(-exposure) / exposure


def exposure_for(target: float, average: Callable[[float], float]) -> float:
    """The λT at which an exact average reaches the target."""
    return root(lambda exposure: average(exposure) - target, 1e-9, 10)


def no_half(value: float | str) -> Slip:
    return Slip(value, NO_HALF, WHY_HALF, section="The sawtooth")


def in_months(value: float) -> Slip:
    why = "The rate is per year, so every time must be in years too."
    return Slip(value, "months with a yearly rate", why, section=FROM_RECORDS)


def band_of(q: float) -> int:
    """The n of the SIL band that holds this unavailability."""
    return min(-floor(log10(q)) - 1, 4)


@dataclass(frozen=True)
class Record:
    """The faults found in some like units over some years, and how many tests each has in a year."""

    faults: int
    units: int
    years: int
    tests: int

    @property
    def rate(self) -> float:
        return self.faults / (self.units * self.years)

    @property
    def q(self) -> float:
        return self.rate / self.tests / 2

    @property
    def exact_q(self) -> float:
        return 1 - mean_survival(self.rate / self.tests)

    @property
    def schedule(self) -> str:
        return SCHEDULES[self.tests]

    @property
    def rate_working(self) -> str:
        service = rf"({self.units} \times {self.years})" if self.units > 1 else self.years
        return rf"$\lambda = {self.faults}/{service} = {tex(self.rate)}$ per year"

    @property
    def working(self) -> str:
        return (
            rf"{self.rate_working} and $T = 1/{self.tests}$ year, so "
            rf"$\lambda T/2 = {tex(self.rate)}/(2 \times {self.tests}) = {tex(self.q)}$"
        )

    @property
    def _usual_unit(self) -> int:
        """How many to a year of the unit in which one would speak of the interval: months, weeks or days."""
        return 12 if self.tests <= 12 else 52 if self.tests <= 52 else 365

    def misreadings(self, formula: Callable[[float], float]) -> list[Slip]:
        """What `formula` of λT/2 comes to when the rate or the interval is wrongly taken from the record."""
        in_years = f"The rate is per year, so the interval must be in years: $T = 1/{self.tests}$."
        factors = [
            (
                self.units,
                "the whole group's rate used for one unit",
                f"The faults were shared among {self.units} units. Divide by unit-years, not by years.",
            ),
            (self.years, "a count used as a rate", f"The faults were spread over {self.years} years."),
            (self.tests, "the interval not in years", in_years),
            (self.tests**2, "the number of tests for the interval", in_years),
            (self._usual_unit, "the interval not in years", in_years),
        ]
        return [
            Slip(formula(factor * self.q), name, why, section=FROM_RECORDS)
            for factor, name, why in factors
            if factor > 1 and factor * self.q < 1
        ]


def by_hand(
    question: str,
    formula: Callable[..., float],
    *records: Record,
    slips: Sequence[Slip] = (),
    shortcuts: Sequence[Shortcut] = (),
    **details: Any,
) -> Quantity:
    """A part whose answer is `formula` of each record's λT/2. It is a probability unless given a `unit`."""
    kind = Quantity if "unit" in details else Probability
    truer = formula(*(record.exact_q for record in records))
    misread = records[0].misreadings(formula) if len(records) == 1 else []
    return kind(
        question,
        formula(*(record.q for record in records)),
        slips=[no_half(formula(*(2 * record.q for record in records))), *slips, *misread],
        shortcuts=[Refinement(truer, "the exact average of each sawtooth", accepted=True), *shortcuts],
        **details,
    )


def one_unit(question: str, record: Record, remark: str = "", **details: Any) -> Quantity:
    """A part that asks for λT/2 from a fault record."""
    why = "That is how often faults come. $Q$ also depends on how long each is hidden."
    if record.tests == 2:  # Then λT/2 with the number of tests for T is the rate too.
        why += " If you took $T = 2$, note that two tests a year make $T = 1/2$ year."
    return by_hand(
        question,
        lambda q: q,
        record,
        hints=[
            RATE_HINT if record.units > 1 else "Find the fault rate per year, and the interval in years too.",
            rf"{record.rate_working}. Testing {record.schedule} makes $T = 1/{record.tests}$ year.",
        ],
        slips=[Slip(record.rate, "the rate for the unavailability", why)],
        section=FROM_RECORDS,
        solution="The rate is the number of faults for each year of one unit's service: "
        f"{record.rate_working}. A fault stays hidden for half an interval on average, and here $T = "
        rf"1/{record.tests}$ year. So $$Q \approx \frac{{\lambda T}}{{2}} = \frac{{{tex(record.rate)}}}{{2 "
        rf"\times {record.tests}}} = {tex(record.q)}.$$ That is about ${tex(8760 * record.q, 2)}$ hours a "
        f"year of being failed without anybody knowing. {remark}".strip(),
        **details,
    )


def either(first: float, second: float) -> float:
    """The chance of at least one of two independent events."""
    return first + second - first * second


def two_of_three(q: float) -> float:
    """The chance that at least two of three independent channels are failed."""
    return 3 * q**2 - 2 * q**3


def vote_slips(q: float) -> list[Slip]:
    return [
        Slip(q**3, "the vote taken as parallel", "Two failures are enough to defeat a 2-out-of-3 vote."),
        Slip(1 - (1 - q) ** 3, "the vote taken as series", "The vote survives any one failure."),
        Slip(q**2, "no binomial coefficients", "There are three pairs that can fail, not one."),
    ]
