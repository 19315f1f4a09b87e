"""A whole trip, from its story to a fault tree and a SIL band."""

from collections.abc import Iterable
from math import expm1, prod
from typing import Any

from relkit.basics.display import markdown_table, tex
from relkit.practice import Count, MinimalCuts, Probability, Problem, Slip, Tree, define
from relkit.problems.ch12.hand_rule import band_of, either, exact, in_months, two_of_three

TRIP_EVENTS = {
    "A": "sensor A fails",
    "B": "sensor B fails",
    "C": "sensor C fails",
    "P": "the battery fails",
    "V": "valve V sticks open",
    "W": "valve W sticks open",
    "L": "the warning lamp fails",
}


def _trip_tree() -> Tree:
    sensors, valves = "2 of ((A or P), B, C)", "((V or P) and W)"
    return Tree(
        "Build the fault tree for the top event: the pressure is too high, and the feed is not stopped. Take "
        "the high pressure as given.",
        f"Feed not stopped = No signal or No valve shuts; No signal = {sensors}; No valve shuts = {valves}",
        events=TRIP_EVENTS,
        section="6: From the top down",
        slips=[
            Slip(
                "2 of (A, B, C) or (V and W)",
                "the shared supply left out",
                "A sound sensor or valve is of no use without power.",
            ),
            Slip(
                "P or 2 of (A, B, C) or (V and W)",
                "the supply taken to feed everything",
                "The battery feeds only A and V.",
            ),
            Slip(f"{sensors} or (V and W)", "a repeated event used once", "The battery feeds V as well."),
            Slip(f"2 of (A, B, C) or {valves}", "a repeated event used once", "The battery feeds A as well."),
            Slip(
                f"{sensors} or V or P or W",
                "the pipework taken for the logic",
                "The valves stand in series in the pipe, so either can stop the flow. Both must fail.",
            ),
            Slip(
                f"((A or P) and B and C) or {valves}",
                "the vote taken as parallel",
                "One sensor cannot trip the reactor alone, so losing two is enough.",
                section="Channels that vote",
            ),
            Slip(
                f"2 of (A, P, B, C) or {valves}",
                "the supply given a vote",
                "The battery and sensor A are two ways to lose the same vote.",
            ),
            Slip(f"{sensors} or {valves} or L", "an event that does not matter", "The trip needs no lamp."),
        ],
        hints=[
            "Either no signal is given, or no valve answers it. Develop the two branches separately.",
            "A's vote is lost if A fails *or* the battery does. A basic event may appear in both branches.",
        ],
        solution="Work from the top down. The trip needs a signal and a shut valve, so the top gate is OR. "
        "The signal is lost when two of the three votes are, and A's is lost with A or with the battery. "
        "Either valve stops the flow, so both must fail: V by sticking or with the battery, and W by "
        "sticking. The battery is thus a repeated event. The lamp plays no part.",
    )


@define(
    "12.29",
    "From a story to a SIL band",
    vary={
        "sensor": [0.02, 0.03, 0.05],
        "valve": [0.04, 0.06, 0.07],
        "battery": [0.08, 0.1],
        "months": [3, 8],
    },
    section="Other votes",
    level="core",
)
def pressure_trip(
    sensor: float = 0.04, valve: float = 0.05, battery: float = 0.09, months: int = 4
) -> Problem:
    rates = dict.fromkeys("ABC", sensor) | dict.fromkeys("VW", valve) | {"P": battery}
    interval = months / 12
    groups = {
        "two sensors": ["AB", "AC", "BC"],
        "the battery and a sensor": ["PB", "PC"],
        "the battery and W": ["PW"],
        "both valves": ["VW"],
    }
    cuts = [set(cut) for group in groups.values() for cut in group]

    def average(cuts: Iterable[Any]) -> float:
        return sum(prod(rates[event] * interval for event in cut) / (len(cut) + 1) for cut in cuts)

    def unavailability(t: float) -> float:
        """Exact, by pivoting on the battery."""
        s, v, p = (-expm1(-rate * t) for rate in (sensor, valve, battery))
        return p * either(either(s, s), v) + (1 - p) * either(two_of_three(s), v**2)

    q = average(cuts)
    truth = sum(unavailability(interval * (step + 0.5) / 200) for step in range(200)) / 200
    band = band_of(q)
    table = markdown_table(
        ["Failed", "Cuts", r"Sum of $\lambda_1\lambda_2T^2/3$"],
        [(name, str(len(group)), f"${tex(average(group), 4)}$") for name, group in groups.items()],
    )
    with_battery = average(cut for cut in cuts if "P" in cut)
    return Problem(
        "Three pressure sensors A, B and C vote 2-out-of-3 to stop a reactor's feed, and to light a warning "
        "lamp L. The feed pipe runs through valve V and then valve W, and the vote tells both to shut. One "
        "battery P powers sensor A and valve V: without it A casts no vote, and V stays open. The wiring "
        "and the voting logic never fail.\n\n"
        f"Hidden faults come independently, at {sensor} per year in each sensor, {valve} in "
        f"each valve and {battery} in the battery. Everything is tested together every {months} months, in "
        "no time.",
        _trip_tree(),
        MinimalCuts(
            "List the tree's minimal cuts.",
            cuts,
            components=list(TRIP_EVENTS),
            follows=lambda a: a.minimal_cuts(),
            section="6: Minimal cuts",
            hints=[
                "The top gate is OR, so list the cuts of each branch.",
                "Wherever A or V is in a cut, the battery can take its place.",
            ],
            solution="Any two sensors defeat the vote, and the two valves defeat the shut-off. The battery "
            "can stand in for A, which adds {P, B} and {P, C}, or for V, which adds {P, W}. {P, A} is no "
            "cut, since it loses only one vote. So no single fault defeats the trip.",
        ),
        Probability(
            "Find the trip's average unavailability, by adding the leading terms of its minimal cuts' true "
            "time averages.",
            q,
            follows=lambda b: average(b),
            hints=[
                r"At a time $t$ after the tests, a cut of two is failed with chance about $\lambda_1t \times "
                r"\lambda_2t$.",
                r"That averages to $\lambda_1\lambda_2T^2/3$. Add over the cuts, with $T$ in years.",
            ],
            slips=[
                Slip(
                    0.75 * q,
                    "the product of averages",
                    "A cut's two members are at their worst together.",
                    section="The average of a product",
                ),
                Slip(3 * q, "the peak for the average", "That is just before the tests."),
                Slip(1.5 * q, "half the peak", "A parabola averages a third of its peak."),
                Slip(q - with_battery, "the shared supply left out", "Three of the cuts hold the battery."),
                Slip(q / interval, "the interval not squared", "Each member of a cut brings a factor $T$."),
                in_months(144 * q),
            ],
            solution=r"A cut of two is failed with chance about $\lambda_1\lambda_2t^2$, which averages to "
            rf"$\lambda_1\lambda_2T^2/3$. Here $T = {months}/12$ year."
            f"\n\n{table}\n\nThe total is ${tex(q, 4)}$. "
            f"The cuts that hold the battery make up {with_battery / q:.0%} of it, and a count of sensors "
            "and valves alone would miss them.",
            shortcuts=[exact(truth)],
        ),
        Count(
            "In the band of which SIL does that lie? Give its number.",
            band,
            follows=lambda c: band_of(c),
            section="Safety integrity levels",
            hints=["Between which two powers of ten does (c) lie?", "The band is named for the upper one."],
            slips=[Slip(band + 1, "the band read from the exponent", "The band is named for its upper end.")],
            solution=f"${tex(q, 3)}$ lies between $10^{{-{band + 1}}}$ and $10^{{-{band}}}$, and a band is "
            "named for its upper end. This counts independent faults only. A common cause among the sensors "
            "or the valves could well cost the trip a band.",
        ),
    )
