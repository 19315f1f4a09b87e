"""Laplace's test, for one system and for a fleet."""

from collections.abc import Sequence
from itertools import accumulate
from math import sqrt

from relkit.basics.display import tex
from relkit.practice import Choice, Code, Draw, Problem, Quantity, Slip, define
from relkit.practice.definitions import Figures
from relkit.problems.ch18.logs import listed, quiet_end_dropped

VERDICTS = {
    "It is getting better": "That is the verdict when the statistic is below −1.96.",
    "No trend is shown": "That is the verdict when the statistic is between −1.96 and 1.96.",
    "It is getting worse": "That is the verdict when the statistic is above 1.96.",
}
Logs = Sequence[Sequence[float]]


def _laplace(ages: Sequence[float], end: float) -> float:
    return (sum(ages) / len(ages) / end - 0.5) * sqrt(12 * len(ages))


def _verdict(statistic: float) -> str:
    return list(VERDICTS)[(statistic >= -1.96) + (statistic > 1.96)]


def _other_gaps(draw: Draw) -> Figures:
    """A log whose statistics are clear of zero and of the limits, so that rounding decides nothing."""
    while True:
        typical = [90, 60, 35, 25, 15, 12, 8, 6][:: draw.choice([1, -1])]
        gaps = tuple(draw.whole(gap // 2, 2 * gap) for gap in typical)
        ages, quiet = list(accumulate(gaps)), draw.whole(gaps[-1] // 2, gaps[-1])
        sizes = abs(_laplace(ages, ages[-1] + quiet)), abs(_laplace(ages[:-1], ages[-1]))
        if min(sizes) > 1 and abs(sizes[0] - 1.96) > 0.1 and abs(sizes[0] - sizes[1]) > 0.08:
            return {"gaps": gaps, "quiet": quiet}


@define("18.4", "A new bottling line", vary=_other_gaps, section="Is there a trend?", level="core")
def bottling_line(gaps: tuple[int, ...] = (4, 9, 6, 18, 15, 41, 37, 95), quiet: int = 35) -> Problem:
    ages, n = list(accumulate(gaps)), len(gaps)
    last = ages[-1]
    end = last + quiet
    timed, stopped = _laplace(ages, end), _laplace(ages[:-1], last)
    return Problem(
        f"A bottling line has jammed {n} times since it was installed. The gaps, in order and starting "
        f"from new, were {listed(gaps)} hours. It has run for {quiet} hours since the last jam.",
        Quantity(
            "Find Laplace's statistic $U$, with its sign.",
            timed,
            drift=0.003,
            hints=[
                "Add up the gaps, to get the line's age at each jam.",
                rf"The watch lasts $T = {end}$ hours. Use $U = (\bar t/T-1/2)\sqrt{{12n}}$.",
            ],
            slips=[
                Slip(_laplace(gaps, end), "gaps for ages", "The test uses the ages at the failures."),
                quiet_end_dropped(_laplace(ages, last)),
                quiet_end_dropped(stopped),
                Slip(timed / sqrt(n), "the spread of one for that of the mean", "Put $12n$ under the root."),
            ],
            solution=f"The ages at the jams are {listed(ages)}, with mean {sum(ages) / n:g}. The watch ends "
            rf"at {end} hours, so $$U = \Big(\frac{{{sum(ages) / n:g}}}{{{end}}}-\frac12\Big)"
            rf"\sqrt{{{12 * n}}} = {tex(timed, 4)}.$$ The jams lie {'late' if timed > 0 else 'early'} in "
            f"the watch, by {abs(timed):.1f} standard errors.",
        ),
        Choice(
            "What does a two-sided test at 5% say of the line?",
            _verdict(timed),
            options=VERDICTS,
            ordered=True,
            follows=lambda a: _verdict(a),
            hints=["Compare (a) with 1.96, and mind its sign."],
            solution=f"The size of $U$ is {abs(timed):.2f}, against a limit of 1.96. "
            + (
                "A constant rate would seldom give that, so one MTBF for the whole log would mislead."
                if abs(timed) > 1.96
                else "A constant rate could give that. But so few jams can easily hide a trend."
            ),
        ),
        Quantity(
            f"Suppose instead that the plan had been to stop watching at jam {n}. Find $U$.",
            stopped,
            drift=0.003,
            hints=["The last jam now sets $T$.", f"Use only the other {n - 1}, in the mean and in the root."],
            slips=[
                Slip(
                    _laplace(ages, last),
                    "the last failure kept",
                    "It was bound to fall at the end, so it says nothing of a trend.",
                ),
                Slip(
                    stopped * sqrt(n / (n - 1)),
                    "the last failure kept under the root",
                    f"Only {n - 1} ages are in the mean.",
                ),
                Slip(_laplace(ages[:-1], end), "the watch unchanged", f"The watch now ends at {last} hours."),
                Slip(timed, "the watch unchanged", f"The watch now ends at {last} hours."),
            ],
            solution=f"Now $T = {last}$, and only the first {n - 1} ages were free to vary: $$U = "
            rf"\Big(\frac{{{tex(sum(ages[:-1]) / (n - 1))}}}{{{last}}}-\frac12\Big)\sqrt{{{12 * (n - 1)}}} = "
            f"{tex(stopped, 4)}.$$ Keeping the last would push $U$ upwards, and make any line look worse.",
        ),
    )


def fleet_trend(logs: Logs, ends: Sequence[float]) -> float:
    """Laplace's U. System j failed at the ages logs[j], and is now ends[j] old."""
    from math import sqrt

    shares = [age / ends[j] for j, log in enumerate(logs) for age in log]
    return (sum(shares) / len(shares) - 0.5) * sqrt(12 * len(shares))


def _one_watch(logs: Logs, ends: Sequence[float]) -> float:
    return fleet_trend(logs, [max(ends)] * len(ends))


def _each_alone(logs: Logs, ends: Sequence[float]) -> list[float]:
    return [_laplace(log, end) for log, end in zip(logs, ends, strict=True) if log]


def _averaged(logs: Logs, ends: Sequence[float]) -> float:
    return sum(statistics := _each_alone(logs, ends)) / len(statistics)


def _weighted(logs: Logs, ends: Sequence[float]) -> float:
    watches = [end for log, end in zip(logs, ends, strict=True) for _ in log]
    return (sum(map(sum, logs)) - sum(watches) / 2) / sqrt(sum(end**2 for end in watches) / 12)


def _fleet(draw: Draw, size: int) -> tuple[list[list[int]], list[int]]:
    ends = [10 * tens for tens in draw.sample(range(2, 12), size)]
    return [sorted(draw.sample(range(1, end), draw.whole(1, 4))) for end in ends], ends


def _other_turbines(draw: Draw) -> Figures:
    ends = (draw.choice([80, 100]), draw.choice([40, 50]), draw.choice([20, 25]))
    logs = tuple(
        tuple(sorted(draw.sample(range(end // 2, end), count)))
        for end, count in zip(ends, (3, 3, 2), strict=True)
    )
    return {"logs": logs, "ends": ends}


@define("18.9", "A trend in a wind farm", vary=_other_turbines, section="Is there a trend?", level="further")
def wind_farm(
    logs: Logs = ((52, 81, 94), (22, 33, 38), (13, 18)), ends: Sequence[int] = (100, 40, 20)
) -> Problem:
    shares = [age / end for log, end in zip(logs, ends, strict=True) for age in log]
    statistic, n = fleet_trend(logs, ends), len(shares)
    one_watch = "one watch for all", "Divide each age by the length of its *own* system's watch."
    averaged = (
        "the statistics averaged",
        "Pool the shares, and test once. An average of $U$s varies too little.",
    )
    weighted = (
        "ages pooled, not shares",
        "That is a sound test too, but it gives the long watches more weight. Here, pool the shares.",
    )
    rows = "".join(f"\n| {listed(log)} | {end} |" for log, end in zip(logs, ends, strict=True))
    return Problem(
        "No single turbine of a wind farm has failed often enough to show a trend. But if each has a "
        "constant rate, then every age at failure, as a share of that turbine's own watch, is uniform from "
        "0 to 1. So the shares can be pooled in one Laplace test. Here are three turbines, with ages in "
        f"months.\n\n| Ages at failures | Age now |\n|---|---|{rows}",
        Quantity(
            "Find the pooled statistic $U$.",
            statistic,
            hints=[f"Work out the {n} shares, and their mean.", "They make one log, with $T = 1$."],
            slips=[
                Slip(_one_watch(logs, ends), *one_watch),
                Slip(_averaged(logs, ends), *averaged),
                Slip(_weighted(logs, ends), *weighted),
            ],
            solution=f"The shares are {listed(shares)}. With no trend, their mean would be near a half, "
            rf"with variance $1/{12 * n}$. So $$U = ({tex(sum(shares) / n)}-0.5)\sqrt{{{12 * n}}} = "
            f"{tex(statistic, 4)},$$ which is {'beyond' if statistic > 1.96 else 'short of'} 1.96. Taking "
            f"every watch as {max(ends)} months would give ${_one_watch(logs, ends):.2f}$: the young "
            "turbines' failures would all look early, and hide the wear.",
        ),
        Code(
            "Write a function for any fleet. A system may have had no failures, but the fleet has had some.",
            fleet_trend,
            inputs=_fleet,
            edge_cases=[([[3, 9], []], [10, 40])],
            slips=[
                Slip(_one_watch, *one_watch),
                Slip(_averaged, *averaged),
                Slip(_weighted, *weighted),
                Slip(
                    lambda logs, ends: fleet_trend(logs, ends) * sqrt(len(logs) / sum(map(len, logs))),
                    "systems for failures",
                    "The $n$ under the root counts the failures.",
                ),
            ],
            hints=[
                "Make one list of every age divided by its own system's end.",
                "Then return `(mean - 0.5) * sqrt(12 * n)`, where `n` is the length of that list.",
            ],
            solution="Pool the shares, and standardise their mean. A system with no failures adds no share. "
            "The systems need not have the same rate, because a uniform share does not depend on it.",
        ),
    )
