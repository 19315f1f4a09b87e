"""A second crew, against a quicker one."""

from relkit.basics.display import tex
from relkit.practice import Choice, Problem, Quantity, Slip, define
from relkit.problems.ch11.chains import BALANCE, QUEUE, as_ratio, row_weights, share_in_last


@define(
    "11.8",
    "Hire or hurry?",
    vary={"mttf": [500, 600, 800, 1000], "mttr": [20, 40, 60], "cut": [10, 20, 40, 50]},
    section="The balance equations",
    level="further",
)
def hire_or_hurry(mttf: int = 720, mttr: int = 36, cut: int = 25) -> Problem:
    rho = mttr / mttf
    quick = rho * (1 - cut / 100)
    now, hired = row_weights(3 * rho, 2 * rho, rho), row_weights(3 * rho, rho, rho / 2)
    hurried = row_weights(3 * quick, 2 * quick, quick)

    def hours(weights: list[float]) -> float:
        return 8760 * share_in_last(weights, 2)

    def downtime(
        question: str, weights: list[float], hint: str, rates: str, crews: list[int], *slips: Slip
    ) -> Quantity:
        steps = [rf"{up}\rho" + f"/{busy}" * (busy > 1) for up, busy in zip((3, 2, ""), crews, strict=True)]
        return Quantity(
            question,
            hours(weights),
            unit="h per year",
            drift=0.004,
            hints=[hint, f"The repair rates out of 2 up, 1 up and 0 up are {rates}. {BALANCE}"],
            slips=[
                Slip(
                    8760 * share_in_last(weights),
                    "a failed state left out",
                    "One crane is not enough either.",
                ),
                *slips,
                Slip(
                    8760 * sum(weights[2:]),
                    "weights not normalised",
                    "Divide by the sum of all four weights.",
                ),
                Slip(
                    8760 * weights[2] / sum(weights),
                    "a failed state left out",
                    "The quay also stops with all three down.",
                ),
            ],
            solution=r"From 3 up to 0 up, the failure rates are $3\lambda$, $2\lambda$ and $\lambda$. The "
            f"repair rates back are {rates}. The states lie in a row, so each weight is the one before, "
            r"times the failure rate over the repair rate. With $\rho = \text{MTTR}/\text{MTTF} = "
            f"{tex(weights[1] / 3)}$, those factors are ${steps[0]}$, ${steps[1]}$ and ${steps[2]}$, and "
            rf"the weights are {as_ratio(weights)}. The quay stops with 1 up or 0 up: $$8760 \times "
            rf"\frac{{{tex(weights[2])} + {tex(weights[3])}}}{{{tex(sum(weights))}}} = "
            f"{tex(hours(weights))}.$$",
        )

    verdict = (
        f"A second crew leaves {hours(hired):.0f} h a year, and quicker repairs leave {hours(hurried):.0f} h."
    )
    rule = (
        r"Downtime goes roughly as $\text{MTTR}^2$, and a second crew about halves it, so the two are "
        r"level at a cut of about 30%."
    )
    options = ["The second crew", "The quicker repairs"]
    return Problem(
        f"A quay has three cranes, and can work a ship if two are up. Each has an MTTF of {mttf} h, whether "
        f"or not the quay is working. One crew repairs them, one at a time, with an MTTR of {mttr} h. All "
        f"times are exponential, and a year has 8760 h.",
        downtime(
            "For how many hours a year is the quay out of action?",
            now,
            "Draw four states, from 3 up to 0 up. Which of them stop the quay?",
            r"all $\mu$",
            [1, 1, 1],
            Slip(
                hours(row_weights(3 * rho, rho, rho / 3)),
                QUEUE,
                "The 2-out-of-3 formula needs a crew for each crane.",
            ),
        ),
        downtime(
            "And with a second crew?",
            hired,
            "In which states do both crews have work?",
            r"$\mu$, $2\mu$ and $2\mu$",
            [1, 2, 2],
            Slip(
                hours(row_weights(3 * rho, rho, rho / 3)),
                QUEUE,
                "That is with a crew for each crane. With all three down, one of them has to wait.",
            ),
            Slip(
                hours(row_weights(1.5 * rho, rho, rho / 2)),
                "two crews on one unit",
                "With one crane down, only one crew has work: that rate is still μ.",
            ),
        ),
        downtime(
            f"And with one crew, whose better tools cut the MTTR by {cut}%?",
            hurried,
            "The diagram is the first one again. Only the repair rate changes.",
            f"all $1/{mttr * (1 - cut / 100):g}$",
            [1, 1, 1],
            Slip(
                hours(now) * (1 - cut / 100),
                "downtime taken as proportional to the MTTR",
                "Quicker repairs shorten each outage, and also make outages rarer. Solve the chain again.",
            ),
            Slip(
                hours(row_weights(*(up * rho / (1 + cut / 100) for up in (3, 2, 1)))),
                "the rate raised by the share that the mean is cut",
                f"The new repair rate is 1 over the new MTTR, which is more than {cut}% higher.",
            ),
        ),
        Choice(
            "The two cost the same. Which removes more downtime?",
            options[hours(hurried) < hours(hired)],
            options=dict.fromkeys(options, f"{verdict} {rule}"),
            hints=["Compare the downtime that each leaves."],
            solution=f"Compare (b) with (c). {verdict} A second crew works only once the quay has "
            "stopped, so it about halves each outage. Quicker repairs shorten the outages and make them "
            r"rarer too, so downtime goes roughly as $\text{MTTR}^2$. The two are level at a cut of about "
            "30%.",
            follows=lambda b, c: options[c < b],
        ),
    )
