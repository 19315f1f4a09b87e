"""The mean count of failures in a fleet of mixed ages."""

from relkit.basics.display import tex
from relkit.practice import Draw, Problem, Quantity, Slip, define
from relkit.practice.definitions import Figures
from relkit.problems.ch18.logs import counted_from_new, listed

ENDS = (36, 36, 28, 20, 12)
Logs = tuple[tuple[int, ...], ...]


def _other_logs(draw: Draw) -> Figures:
    """Odd ages, so that no failure falls on the end of a record or of a period."""

    def ages(*spans: tuple[int, int, int]) -> tuple[int, ...]:
        return tuple(sorted(age for a, b, n in spans for age in draw.sample(range(a + 1, b, 2), n)))

    logs = (
        ages((0, 20, 1), (20, 24, 1), (28, 36, draw.whole(1, 3))),
        ages((12, 20, draw.whole(1, 2)), (24, 28, 1), (28, 36, draw.whole(1, 2))),
        ages((0, 12, 1), (20, 28, draw.whole(1, 2))),
        ages((0, 20, draw.whole(1, 2))),
        (),
    )
    return {"logs": logs, "ordered": draw.choice([8, 12, 15, 20])}


@define("18.3", "Five ambulances", vary=_other_logs, section="The mean count of a fleet", level="core")
def ambulances(
    logs: Logs = ((7, 21, 29, 35), (15, 27, 31), (9, 19, 23), (17,), ()), ordered: int = 12
) -> Problem:
    failures = sorted(age for log in logs for age in log)
    watched = [sum(end >= age for end in ENDS) for age in failures]
    early = sum(age <= 24 for age in failures)
    by_24, by_36 = sum(1 / r for r in watched[:early]), sum(1 / r for r in watched)
    third_year = ordered * (by_36 - by_24)

    def shares(counts: list[int]) -> str:
        return "+".join(rf"\frac{{{counts.count(r)}}}{{{r}}}" for r in sorted(set(counts), reverse=True))

    def slips(count: int, age: int) -> list[Slip]:
        old_enough = [log for log, end in zip(logs, ENDS, strict=True) if end >= age]
        return [
            Slip(
                sum(failure <= age for log in old_enough for failure in log) / len(old_enough),
                "the younger ones left out",
                "They count too, at the ages that they have reached.",
            ),
            Slip(count / 5, "divided by the whole fleet", "Not all five were watched at every age."),
            Slip(
                count / sum(end >= age for end in ENDS),
                "divided by those left at the end",
                "Share each failure among those watched at *its* age.",
            ),
            Slip(
                sum(1 / (r - 1) for r in watched[:count]),
                "the failed one not counted",
                "The ambulance that broke down was being watched too.",
            ),
        ]

    rows = "".join(
        f"\n| {name} | {listed(log) if log else 'none'} | {end} |"
        for name, log, end in zip("PQRST", logs, ENDS, strict=True)
    )
    return Problem(
        "Five ambulances of one model were bought at different times. Each was repaired after every "
        f"breakdown. Ages are in months.\n\n| Ambulance | Ages at breakdowns | Age now |\n"
        f"|---|---|---|{rows}",
        Quantity(
            "Estimate the mean cumulative function at 24 months.",
            by_24,
            hints=[
                "Put the breakdowns in order of age. How many ambulances have reached each of those ages?",
                "Add $1/r$ for each. The ambulance that never broke down counts in $r$, up to 12 months.",
            ],
            slips=slips(early, 24),
            solution="Share each breakdown among the ambulances watched at that age: five up to 12 months, "
            rf"four up to 20, and then three. So $$\hat M(24) = {shares(watched[:early])} = {tex(by_24)}.$$ "
            "That is the mean number of breakdowns in an ambulance's first two years.",
        ),
        Quantity(
            "Estimate it at 36 months.",
            by_36,
            follows=lambda a: a + sum(1 / r for r in watched[early:]),
            hints=["Carry on from (a).", "Beyond 28 months, only two are watched."],
            slips=slips(len(failures), 36),
            solution=f"Three are watched up to 28 months, and two after that: $$\\hat M(36) = {tex(by_24)}+"
            f"{shares(watched[early:])} = {tex(by_36)}.$$ The third year adds {by_36 - by_24:.2f}, against "
            f"an average of {by_24 / 2:.2f} for each of the first two, though it rests on few vehicles.",
        ),
        Quantity(
            f"Another service has {ordered} of this model, all just two years old. How many breakdowns "
            "should it expect in the coming year?",
            third_year,
            follows=lambda a, b: ordered * (b - a),
            hints=["Find the rise in the mean count from 24 to 36 months.", "That is for one ambulance."],
            slips=[
                counted_from_new(ordered * by_36),
                Slip(by_36 - by_24, "one for the fleet", f"That is for one ambulance. There are {ordered}."),
                Slip(ordered * by_36 / 3, "the average year", "Use the third year's own rise."),
            ],
            solution=rf"Each expects the rise in $\hat M$ over that year, and means add: $${ordered} \times "
            f"({tex(by_36)}-{tex(by_24)}) = {tex(third_year)}.$$ This needs no model of the repairs, only "
            "that the two services use and mend their ambulances alike.",
        ),
    )
