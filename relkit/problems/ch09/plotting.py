"""Drawing and reading the TTT plots of complete samples."""

from collections import Counter
from typing import Any

from relkit import plots
from relkit.basics.display import number, tex
from relkit.practice import Choice, Draw, Problem, Quantity, Slip, define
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


@define("9.1", "Ten vehicles", vary=_vehicles, section="The plot", level="core")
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
                Slip(
                    total - max(lives),
                    "the last life left out",
                    "The vehicle that failed last was on test too.",
                ),
            ],
            solution="The total time on test is what all the vehicles have run between them. At the last "
            f"failure every life has ended, so it is their sum: ${listed(lives, ' + ')} = {tex(total, 7)}$ "
            "km. Each height on the plot is a share of this.",
            section="The total time on test",
        ),
        ordinate("Find the plot's first ordinate (height) after the origin.", lives, 1, total_in_a=True),
        ordinate("Find the second.", lives, 2, total_in_a=True),
        ordinate("Find the third.", lives, 3, total_in_a=True),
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
            section="The slope is the hazard, upside down",
        ),
    )


@define(
    "9.3",
    "An air conditioner",
    vary=lambda draw: {"gaps": invented_lives(draw, 12, 0.9, draw.whole(60, 160))},
    section="The total time on test",
    level="further",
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
                Slip(
                    6 / (gaps[-1] - gaps[5]),
                    "clock time for time on test",
                    "That is the span of ages. Add what each of the six long lives ran within it.",
                ),
                Slip(
                    (total - half) / 6,
                    "rate and mean confused",
                    "That is hours for each failure. Turn it over.",
                ),
                Slip(
                    6 / total,
                    "time before the interval included",
                    "Take away the time on test up to the sixth failure.",
                ),
            ],
            solution="A hazard is failures for each hour at risk. The time run beyond the sixth failure is "
            f"$S_{{12}}-S_6 = {tex(total)} - {tex(half)} = {tex(total - half)}$ hours, and it produced six "
            f"failures: $6/{tex(total - half)} = {tex(6 / (total - half))}$. The first six came in "
            f"{number(half)} hours, a rate of {number(6 / half, 3)}. Rates from six failures each can "
            "differ twofold by chance alone.",
            follows=lambda a: 6 / (total * (1 - a)),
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
            section="Where this goes wrong",
        ),
    )


def _devices(draw: Draw) -> dict[str, Any]:
    early = draw.whole(14, 18)
    lives = invented_lives(draw, early, 0.7, draw.whole(3, 6), 1) + invented_lives(draw, 12, 2.5, 45)
    worn = draw.whole(75, 95)
    return {"lives": tuple(sorted([*lives, *(worn - draw.whole(0, 12) for _ in range(38 - early))]))}


@define("9.4", "Fifty devices", vary=_devices, section="The plot", level="further")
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
            section="The slope is the hazard, upside down",
        ),
        figure=lambda: plots.ttt(lives),
    )
