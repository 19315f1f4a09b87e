"""Drawing TTT plots from data, and putting the total time on test to use."""

from collections import Counter
from typing import Any

from relkit import plots
from relkit.basics.display import number, tex
from relkit.practice import Choice, Count, Draw, Problem, Quantity, Slip, define
from relkit.problems.ch09.samples import (
    Lives,
    failures_of,
    invented_lives,
    listed,
    ordinate,
    ordinates,
    table_of_steps,
    time_on_test,
)

VEHICLES, AIR_CONDITIONERS, DEVICES = map(failures_of, ("vehicles", "air_conditioners", "devices"))


def _vehicles(draw: Draw) -> dict[str, Any]:
    return {"lives": invented_lives(draw, 10, draw.choice([0.45, 1, 3]), draw.whole(8, 20) * 100, 1)}


@define("9.1", "Ten vehicles", vary=_vehicles)
def vehicles(lives: Lives = VEHICLES) -> Problem:
    total, n = sum(lives), len(lives)
    lift = sum(height - i / n for i, height in enumerate(ordinates(lives), 1)) / (n - 1)
    trend = "rising" if lift > 0.12 else "falling" if lift < -0.12 else "constant"
    seen = {
        "constant": "The points keep near the diagonal.",
        "rising": "The points arch well above the diagonal.",
        "falling": "The points sag well below the diagonal.",
    }[trend]
    return Problem(
        f"Ten vehicles were each driven until they broke down. The distances were {listed(lives)} km. "
        "Is a vehicle more likely to break down the further it has gone? Build the scaled TTT plot.",
        Quantity(
            "Find the total time on test at the last failure. Here, time is distance.",
            total,
            unit="km",
            drift=0.002,
            hints=[
                "Count the distance driven by all the vehicles together.",
                "By the last failure, each has run its whole life.",
            ],
            slips=[
                Slip(
                    n * max(lives),
                    "failed units kept running",
                    "A vehicle adds no distance once it has failed.",
                ),
                Slip(total / n, "the mean for the total", "That is the distance for one average vehicle."),
                Slip(
                    max(lives), "clock time for time on test", "That is one vehicle's distance. Add all ten."
                ),
            ],
            solution=f"Every life has ended, so the total is their sum: ${listed(lives, ' + ')}$.",
        ),
        ordinate("Find the plot's first ordinate (height) after the origin.", lives, 1),
        ordinate("Find the second.", lives, 2),
        ordinate("Find the third.", lives, 3),
        Choice(
            "Work out the rest, and sketch the plot. What does it suggest?",
            f"A {trend} hazard",
            options={
                "A constant hazard": f"A constant hazard follows the diagonal. {seen}",
                "A rising hazard": f"A rising hazard gives a concave arch. {seen}",
                "A falling hazard": f"A falling hazard gives a convex sag. {seen}",
            },
            ordered=True,
            hints="Plot ordinate $i$ against $i/10$. With ten points, a gap of 0.1 from the diagonal is "
            "ordinary scatter.",
            solution=f"{table_of_steps(lives)}\n\n{seen} That suggests a {trend} hazard.",
        ),
    )


@define(
    "9.3",
    "An air conditioner",
    vary=lambda draw: {"gaps": invented_lives(draw, 12, 0.9, draw.whole(60, 160))},
)
def air_conditioner(gaps: Lives = AIR_CONDITIONERS) -> Problem:
    source = "Proschan, 1963" if gaps == AIR_CONDITIONERS else "invented figures"
    half, total = time_on_test(gaps, gaps[5]), sum(gaps)
    return Problem(
        "An aircraft's air conditioner was repaired each time that it failed. In order of size, the hours "
        f"between its failures were {listed(gaps)} ({source}). Treat them as twelve independent lives.",
        ordinate("Find the ordinate of the scaled TTT plot at 6/12.", gaps, 6),
        Quantity(
            "Estimate the hazard at ages beyond the sixth failure, as failures over time on test.",
            6 / (total - half),
            unit="per hour",
            drift=0.002,
            hints=[
                "Only the time run beyond that age counts.",
                "Six failures came in the time on test $S_{12}-S_6$.",
            ],
            slips=[
                Slip(
                    6 / sum(gaps[6:]),
                    "time before the interval included",
                    "The long lives spent their first hours at younger ages.",
                ),
                Slip(12 / total, "all ages pooled", "That is the rate over all ages together."),
                Slip(6 / half, "the wrong interval", "That is the rate up to the sixth failure."),
            ],
            solution=f"Six failures came in ${tex(total)} - {tex(half)} = {tex(total - half)}$ hours on "
            f"test. The first six came in {number(half)} hours, a rate of {number(6 / half, 3)}. "
            "Rates from six failures each can differ twofold by chance alone.",
        ),
        Choice(
            "Suppose the long gaps all came in the first year, and the short ones in the last. How would the "
            "plot change?",
            "Not at all",
            options={
                "Not at all": "The gaps are sorted first, so their order is lost. The plot assumes that each "
                "repair is as good as new. To see a machine getting worse, plot its count of failures "
                "against the date.",
                "It would arch upwards": "An arch means that the hazard rises *within* a gap, with the time "
                "since the last repair.",
                "It would sag": "A sag means that the hazard falls *within* a gap, with the time since the "
                "last repair.",
            },
            hints="What is the first thing that you do with the lives?",
        ),
    )


def _devices(draw: Draw) -> dict[str, Any]:
    early = draw.whole(14, 18)
    lives = invented_lives(draw, early, 0.7, draw.whole(3, 6), 1) + invented_lives(draw, 12, 2.5, 45)
    worn = draw.whole(75, 95)
    return {"lives": tuple(sorted([*lives, *(worn - draw.whole(0, 12) for _ in range(38 - early))]))}


@define("9.4", "Fifty devices", vary=_devices)
def devices(lives: Lives = DEVICES) -> Problem:
    source = "Aarset, 1987" if lives == DEVICES else "invented figures"
    tally = ", ".join(number(age) + f" (×{count})" * (count > 1) for age, count in Counter(lives).items())
    return Problem(
        f"Fifty devices ran until they failed ({source}). Their lives were {tally}, where (×2) marks a value "
        f"that occurs twice. The lives add up to {number(sum(lives), 7)}, and the figure is their TTT plot.",
        ordinate("Calculate the ordinate at 10/50.", lives, 10),
        ordinate("Calculate the ordinate at 40/50.", lives, 40, tolerance=0.001),
        Choice(
            "What shape is the hazard?",
            "It falls, then rises",
            options={
                "It falls, then rises": "The plot is flat, then steep, then flat again, and the hazard is "
                "high where it is flat. This is a bathtub. A Weibull hazard only ever goes one way, so a "
                "fitted Weibull hides both ends"
                + (
                    ": here it has shape 0.949, which looks like no ageing at all."
                    if lives == DEVICES
                    else "."
                ),
                "It rises, then falls": "That would start steep, above the diagonal. A flat plot means a "
                "*high* hazard.",
                "It is about constant": "The plot crosses the diagonal, but does not follow it. Look at its "
                "slope.",
                "It rises throughout": "That would be concave from the start. Look at the first quarter.",
            },
            hints="The slope of the plot is the time on test for each failure.",
        ),
        figure=lambda: plots.ttt(lives),
    )


def _pumps(draw: Draw) -> dict[str, Any]:
    ages = invented_lives(draw, 8, 2, draw.whole(25, 60))
    censored = (ages[1], ages[draw.whole(4, 5)], ages[7])
    return {"failures": tuple(age for age in ages if age not in censored), "censored": censored}


@define("9.6", "Pumps still running", vary=_pumps)
def censored_pumps(failures: Lives = (6, 15, 21, 30, 38), censored: Lives = (10, 26, 45)) -> Problem:
    ages = sorted(failures + censored)
    third, last = (time_on_test(ages, age) for age in (failures[2], failures[-1]))

    def terms(until: float) -> str:
        return listed((min(age, until) for age in ages), " + ")

    def dropped(value: float) -> Slip:
        return Slip(
            value, "dropping the survivors", "A censored pump adds time for as long as it was seen to run."
        )

    return Problem(
        f"Of eight pumps, five failed, at {listed(failures)} months. The other three were last seen working "
        f"at {listed(censored)} months.",
        Count(
            "How many points does the TTT plot have, not counting the origin?",
            len(failures),
            hints=["Which events move the plot to the right?", "A censored unit adds time, but no point."],
            slips=[Slip(len(ages), "counting survivors as failures", "Only a failure makes a point.")],
            solution="There is one for each failure, at 1/5, 2/5 and so on.",
        ),
        Quantity(
            "Find the total time on test at the third failure.",
            third,
            unit="months",
            hints=[
                "Go through all eight pumps, and ask how long each had run by that age.",
                f"Each adds its own age or {number(failures[2])}, whichever is less.",
            ],
            slips=[
                dropped(time_on_test(failures, failures[2])),
                Slip(
                    time_on_test(failures, failures[2]) + len(censored) * failures[2],
                    "a censored unit kept running",
                    f"One pump left the records at {number(censored[0])} months.",
                ),
                Slip(
                    time_on_test(ages, ages[2]),
                    "counting survivors as failures",
                    "That is the third age, but not the third failure.",
                ),
            ],
            solution=f"Cut every age off at {number(failures[2])} and add: ${terms(failures[2])}$.",
        ),
        Quantity(
            "Find the ordinate of that point.",
            third / last,
            hints=["The plot must end at (1, 1).", "Divide by the total time on test at the last *failure*."],
            slips=[
                dropped(time_on_test(failures, failures[2]) / sum(failures)),
                Slip(
                    third / sum(ages),
                    "scaled by time after the last failure",
                    "With that divisor the plot would end below 1.",
                ),
            ],
            solution=f"At the last failure the total is ${terms(failures[-1])} = {tex(last)}$. "
            f"The ordinate is ${tex(third)}/{tex(last)}$.",
        ),
        Choice(
            f"What does the plot say about the hazard at {number(censored[-1] + 12)} months?",
            "Nothing",
            options={
                "Nothing": "No pump was seen at that age. The plot reaches (1, 1) because it is scaled to, "
                "and not because every pump has failed.",
                "It is very high": "The plot's end at (1, 1) is the last failure seen. One pump outlived it.",
                "It is zero": "No failure was seen at that age, but no time was spent there either.",
            },
            hints="How much time on test was spent at that age?",
        ),
    )


def _heads(draw: Draw) -> dict[str, Any]:
    lives = invented_lives(draw, 8, draw.choice([0.5, 3]), draw.whole(40, 90))
    return {"lives": lives, "age": lives[draw.whole(1, 2)] + 0.5}


@define("9.10", "Change them early?", vary=_heads)
def change_early(lives: Lives = (2, 5, 9, 16, 30, 52, 95, 191), age: float = 20) -> Problem:
    n, total = len(lives), sum(lives)
    failed, so_far = sum(life <= age for life in lives), time_on_test(lives, age)
    fewer = failed / so_far < n / total
    compared = f"The rate goes from {number(n / total, 3)} to {number(failed / so_far, 3)} a day."
    return Problem(
        f"Eight cutting heads lasted {listed(lives)} days. At present a head is changed only when it fails. "
        f"The foreman would also change any head that reaches {number(age)} days. Take the eight as typical.",
        Quantity(
            "How many failures are there for each day of running at present?",
            n / total,
            unit="per day",
            drift=0.002,
            hints=[
                "A rate is a count of failures over the running time that produced them.",
                "Divide eight by the sum of the lives.",
            ],
            slips=[Slip(total / n, "the mean for the rate", "That is days for each failure. Turn it over.")],
            solution=f"Eight failures came in {number(total)} days of running.",
        ),
        Quantity(
            "How many would there be under the foreman's rule?",
            failed / so_far,
            unit="per day",
            hints=[
                "Replay the eight lives under the rule. Which still end in a failure, and how long does each "
                "run?",
                f"Divide the failures up to age {number(age)} by the total time on test at that age.",
            ],
            slips=[
                Slip(
                    failed / total,
                    "time after the change included",
                    "A head that has been changed gives no more days.",
                ),
                Slip(n / so_far, "counting survivors as failures", "A planned change is not a failure."),
                Slip(
                    failed / (n * age),
                    "failed units kept running",
                    "A head that fails early gives only its own life.",
                ),
            ],
            solution=f"{failed} heads fail before they are changed. The eight together run "
            f"${listed((min(life, age) for life in lives), ' + ')} = {tex(so_far)}$ days, so the rate is "
            f"${failed}/{tex(so_far)}$.",
        ),
        Choice(
            "What do these figures suggest that the rule would do?",
            "Prevent failures" if fewer else "Cause failures",
            options={
                "Prevent failures": f"{compared} The rule helps when young heads fail less often than old "
                f"ones, "
                "which puts the TTT plot above the diagonal.",
                "Cause failures": f"{compared} The rule does harm when young heads fail more often than old "
                f"ones, "
                "which puts the TTT plot below the diagonal.",
                "Make no difference": f"{compared} Only a constant hazard leaves it unchanged.",
            },
            ordered=True,
            hints="Compare your two rates.",
        ),
    )
