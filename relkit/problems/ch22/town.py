"""From repair times to the hours and the energy that a town goes short."""

from relkit.basics.display import markdown_table, tex
from relkit.practice import Probability, Problem, Quantity, Slip, define

AT_THE_PEAK = "the peak taken as constant", "The load is below its peak for nearly all of the year."


def _short_capacities(diesel: float, turbine: float) -> dict[int, float]:
    """The chance of each capacity in MW that is less than the whole."""
    one_out = 2 * diesel * (1 - diesel)
    return {
        30: (1 - turbine) * one_out,
        20: (1 - turbine) * diesel**2 + turbine * (1 - diesel) ** 2,
        10: turbine * one_out,
        0: turbine * diesel**2,
    }


@define(
    "22.3",
    "Power for the town",
    vary={"mttr": [30, 40, 60, 75], "turbine": [0.06, 0.08, 0.12], "peak": [32, 34, 36, 38]},
    section="13: Hours of shortage",
)
def town(mttr: int = 50, turbine: float = 0.1, peak: int = 35) -> Problem:
    q = mttr / (950 + mttr)
    chance = _short_capacities(q, turbine)
    mean_load = (peak + 15) / 2
    above = {c: min(1, (peak - c) / (peak - 15)) for c in chance}
    excess = {c: (peak - c) * above[c] / 2 if c > 15 else mean_load - c for c in chance}
    short = 1 - (1 - turbine) * (1 - q) ** 2
    lolp, lacking = (sum(chance[c] * each[c] for c in chance) for each in (above, excess))

    def table(heading: str, column: dict[int, float]) -> str:
        rows = [[f"{c} MW", f"${tex(chance[c])}$", f"${tex(column[c])}$"] for c in chance]
        return markdown_table(["Capacity", "Probability", heading], rows)

    def over_the_year(column: dict[int, float], diesel: float) -> float:
        return 8760 * sum(p * column[c] for c, p in _short_capacities(diesel, turbine).items())

    return Problem(
        "A town has two 10 MW diesel sets and a 20 MW turbine, which fail and are repaired independently. A "
        f"diesel runs for 950 hours between failures on average, and its repair takes {mttr}. The turbine is "
        f"out for {turbine:.0%} of the time. Over the 8760 hours of a year, the load is spread evenly "
        f"between 15 and {peak} MW.",
        Probability(
            "Find the chance that a given diesel is out at a random moment.",
            q,
            section="11: Up, down, and up again",
            hints=["Think of one cycle of running and repair.", "What share of the cycle is the repair?"],
            slips=[Slip(mttr / 950, "MTTR over MTTF", "A cycle is the running time plus the repair.")],
            solution=f"A cycle lasts {950 + mttr} hours on average, of which {mttr} are repair.",
        ),
        Probability(
            "Find the chance that the town is short of power at the moment of its peak load.",
            short,
            follows=lambda a: 1 - (1 - turbine) * (1 - a) ** 2,
            section="13: Loss of load",
            hints=["Which units can the town spare at its peak?", "Find the chance that all three are up."],
            slips=[
                Slip(short - chance[30], "a state left out", "With one diesel out, 30 MW is not enough."),
                Slip(turbine, "the diesels left out", "At the peak the town can't spare a diesel either."),
                Slip(turbine + 2 * q, "overlapping events added", "Two units can be out at once."),
            ],
            solution=f"Losing any unit leaves at most 30 MW, which is below the peak. So the chance is "
            rf"$1 - {tex(1 - turbine)} \times {tex(1 - q)}^2$.",
        ),
        Quantity(
            "For how many hours a year is it short, on average?",
            8760 * lolp,
            unit="h per year",
            marks=4,
            drift=0.004,
            follows=lambda a: over_the_year(above, a),
            hints=[
                "List the capacities that may be available, with their probabilities. There are two ways to "
                "have 20 MW.",
                "Weight each by the share of the year for which the load is above it.",
            ],
            slips=[
                Slip(8760 * short, *AT_THE_PEAK),
                Slip(
                    8760 * sum(chance[c] * (peak - c) / (peak - 15) for c in chance),
                    "a share above 1",
                    "Below 15 MW the town is short all the time, and no more than that.",
                    section="13: The load-duration curve",
                ),
                Slip(lolp, "the probability for the hours", "Multiply by the 8760 hours of the year."),
            ],
            solution="Build the table of capacities. The load is above $c$ for the share "
            f"$({peak} - c)/{peak - 15}$ of the year, or all of it if $c$ is below 15.\n\n"
            f"{table('Share of the year short', above)}\n\nMultiply across and add, to get ${tex(lolp)}$. "
            "The loss-of-load expectation is 8760 times that.",
        ),
        Quantity(
            "How much energy goes unserved in a year, on average?",
            8760 * lacking,
            follows=lambda a: over_the_year(excess, a),
            unit="MWh",
            marks=4,
            drift=0.004,
            section="13: Energy is an area",
            hints=[
                "For each capacity, find the area between the load-duration curve and that level.",
                "Above 15 MW it is a triangle. Below, the mean shortfall is the mean load less the capacity.",
            ],
            slips=[
                Slip(8760 * sum(chance[c] * (peak - c) for c in chance), *AT_THE_PEAK),
                Slip(
                    8760 * sum(chance[c] * (peak - c) * above[c] for c in chance),
                    "a rectangle for a triangle",
                    "The shortfall is at its greatest only at the peak.",
                ),
                Slip(lacking, "power for energy", "That is the mean shortfall in MW. Multiply by the hours."),
            ],
            solution="Above 15 MW the mean shortfall is a triangle: half its height, times the share of the "
            f"year. Below, it is the mean load, {tex(mean_load)} MW, less the capacity.\n\n"
            f"{table('Mean shortfall, MW', excess)}\n\nMultiply across and add, to get ${tex(lacking)}$ MW. "
            "The expected energy not served is 8760 times that.",
        ),
    )
