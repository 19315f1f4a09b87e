"""A steady state from a matrix of rates, for a chain too tangled to do by hand."""

from typing import Any

from relkit.basics.display import markdown_table, tex
from relkit.practice import Code, Draw, Problem, Quantity, Slip, define
from relkit.problems.ch11.chains import QUEUE, row_weights


def steady_state(rates: Any) -> Any:
    """The long-run probability of each state, where rates[j, k] is the rate from state j to state k."""
    import numpy as np

    # Row k is the flow into state k, less the flow out.
    equations = rates.T - np.diag(rates.sum(axis=1))
    totals = np.zeros(len(rates))
    # One balance equation follows from the others, so the sum takes its place.
    equations[-1], totals[-1] = 1, 1
    return np.linalg.solve(equations, totals)


def _rates(draw: Draw, size: int) -> tuple[list[list[float]]]:
    states = range(2 + size // 2)
    rates = [[0.0 if j == k else draw.choice([0.0, 0.0, 1.0, 2.0]) for k in states] for j in states]
    for j in states:  # A ring of arrows lets every state reach every other.
        rates[j - 1][j] = float(draw.whole(1, 5))
    return (rates,)


def _in_pairs(rates: Any) -> list[float]:
    weights = row_weights(*(rates[k, k + 1] / (rates[k + 1, k] or 1) for k in range(len(rates) - 1)))
    return [weight / sum(weights) for weight in weights]


def _function() -> Code:
    return Code(
        "Solve the balance equations of any chain in which every state can reach every "
        "other. The matrix has zeros on its diagonal, and wherever there is no arrow. Use numpy, "
        "and not `relkit`.",
        steady_state,
        inputs=_rates,
        edge_cases=[([[0.0, 1.0], [4.0, 0.0]],), ([[0.0, 1.0, 0.0], [2.0, 0.0, 2.0], [4.0, 1.0, 0.0]],)],
        arrays=True,
        slips=[
            Slip(
                lambda rates: steady_state(rates.T),
                "the arrows reversed",
                "Row $j$ holds the arrows that *leave* state $j$.",
            ),
            Slip(
                lambda rates: steady_state(rates) / steady_state(rates)[0],
                "weights not normalised",
                "Divide by the sum of the weights.",
            ),
            Slip(
                lambda rates: [1 / len(rates)] * len(rates),
                "the matrix not transposed",
                "The flow *into* state $k$ comes from column $k$ of the rates, so transpose them.",
            ),
            Slip(
                lambda rates: steady_state(rates / rates.sum(axis=1, keepdims=True)),
                "visits for time",
                "That is each state's share of the visits. Some visits last longer than others.",
            ),
            Slip(_in_pairs, "flows balanced in pairs", "That works only for states in a row."),
        ],
        hints=[
            "Write one equation for each state: flow in, less flow out, is 0. The flows in are "
            "`rates.T @ P`, and the flows out are `rates.sum(axis=1) * P`.",
            "One equation is redundant. Replace it by a row of ones, with 1 on the right, and "
            "call `np.linalg.solve`.",
        ],
        solution="The balance equations are linear in the probabilities, with the rates in off the "
        "diagonal, and minus the total rate out on it. Every flow leaves one state and enters "
        "another, so the equations add up to zero, and one says nothing new. The sum of the "
        "probabilities takes its place.",
    )


@define(
    "11.14",
    "First come, first mended",
    vary={"old": [(100, 10), (150, 12), (120, 8), (200, 10)], "new": [(500, 50), (600, 80), (400, 60)]},
    section="The balance equations",
    level="further",
)
def unlike_pair(old: tuple[int, int] = (160, 8), new: tuple[int, int] = (480, 60)) -> Problem:
    fail_1, mend_1, fail_2, mend_2 = 1 / old[0], 1 / old[1], 1 / new[0], 1 / new[1]
    divisor = (mend_1 + fail_2) * (mend_2 + fail_1) - fail_1 * fail_2
    only_1 = fail_1 * (mend_2 + fail_1 + fail_2) / divisor
    only_2 = fail_2 * (mend_1 + fail_1 + fail_2) / divisor
    weights = [1, only_1, only_2, only_1 * fail_2 / mend_1, only_2 * fail_1 / mend_2]
    chances = [weight / sum(weights) for weight in weights]
    hours, outages = 8760 * (chances[3] + chances[4]), 8760 * (chances[1] * fail_2 + chances[2] * fail_1)
    apart = 8760 * old[1] / sum(old) * new[1] / sum(new)
    names = ["both up", "1 down", "2 down", "both down, 1 first", "both down, 2 first"]
    arrows = [
        r"$\lambda_1$ to 1 down; $\lambda_2$ to 2 down",
        r"$\mu_1$ to both up; $\lambda_2$ to both down, 1 first",
        r"$\mu_2$ to both up; $\lambda_1$ to both down, 2 first",
        r"$\mu_1$ to 2 down",
        r"$\mu_2$ to 1 down",
    ]
    table = markdown_table(
        ["State", "Arrows out", "Probability"], list(zip(names, arrows, chances, strict=True))
    )
    return Problem(
        "A laundry runs two unlike boilers, and either is enough. Boiler 1 has an MTTF of "
        f"{old[0]} h and an MTTR of {old[1]} h. Boiler 2 has {new[0]} h and {new[1]} h. One "
        "fitter mends them in the order in which they fail, and finishes one job before starting "
        "the next. All times are exponential, and a year has 8760 h.",
        _function(),
        Quantity(
            "Write down the chain's matrix, and use your function to find the hours a "
            "year with both boilers down.",
            hours,
            unit="h per year",
            hints=[
                "With both down, what happens next depends on which failed first. So there are five states.",
                "If boiler 1 failed first, its repair is the only arrow out, "
                "and leads to only boiler 2 down.",
            ],
            slips=[
                Slip(apart, QUEUE, "With both down, only the first to fail is being mended."),
                Slip(8760 * chances[3], "a failed state left out", "Either boiler can be the first to fail."),
                Slip(8760 * chances[4], "a failed state left out", "Either boiler can be the first to fail."),
            ],
            solution="A state must tell us all that matters for the future, so with both down it must "
            "say which the fitter is mending."
            "\n\n"
            f"{table}"
            "\n\n"
            f"The last two add up to ${tex(hours / 8760)}$, or {hours:.1f} h a year. That is "
            f"{hours / apart:.1f} times what independence would give, since boiler 1's quick repair "
            "often waits behind boiler 2's slow one.",
        ),
        Quantity(
            "How long does such an outage last, on average?",
            hours / outages,
            unit="h",
            follows=lambda b: b / outages,
            section="How often a chain fails",
            hints=[
                "Outages begin at the total flow into the two down states.",
                "Divide the hours down by the number of outages.",
            ],
            slips=[
                Slip(1 / (mend_1 + mend_2), QUEUE, "That is with both repairs going on at once."),
                Slip(
                    (old[1] + new[1]) / 2,
                    "the two orders taken as equally likely",
                    "Weight each MTTR by the flow into its state.",
                ),
            ],
            solution="An outage begins when the working boiler fails during the other's repair. In a "
            rf"year that happens $$8760 \left(\frac{{{tex(chances[1])}}}{{{new[0]}}} + "
            rf"\frac{{{tex(chances[2])}}}{{{old[0]}}}\right) = {tex(outages)}$$ times. Dividing (b) "
            f"by this gives {hours / outages:.1f} h. A fitter who dropped boiler 2 to mend boiler 1 "
            f"would end every outage in {old[1]} h on average.",
        ),
    )
