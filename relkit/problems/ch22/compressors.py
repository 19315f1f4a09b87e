"""A repaired pair whose survivor works harder."""

from relkit.basics.display import tex
from relkit.practice import Chain, Probability, Problem, Quantity, Shortcut, Slip, define

NO_STRAIN = "the extra load left out", "A compressor that runs alone fails three times as often."


def _arrows(first: str, second: str, last_repair: str = "μ") -> str:
    return (
        f"both run <-> one runs: {first}, μ; one runs <-> neither runs: {second}, {last_repair}; "
        "down: neither runs"
    )


@define(
    "22.1",
    "Air for the mine",
    vary={
        "rate": [0.001, 0.0015, 0.0025, 0.003, 0.004, 0.005],
        "repair": [0.04, 0.0625, 0.08, 0.1, 0.125, 0.2],
    },
    section="11: The balance equations",
)
def compressors(rate: float = 0.002, repair: float = 0.05) -> Problem:
    one, none = 2 * rate / repair, 6 * (rate / repair) ** 2
    down = none / (1 + one + none)
    first = (5 * rate + repair) / (6 * rate**2)
    return Problem(
        "Two compressors share the work of supplying a mine with air, and one is enough. While both run, "
        rf"each fails at the rate $\lambda = {rate}$ per hour. One that runs alone fails at three times that "
        rf"rate. A single fitter mends them, one at a time, at the rate $\mu = {repair}$ per hour. Today "
        "both run.",
        Chain(
            "Draw the states of the supply, and the rates between them.",
            _arrows("2λ", "3λ"),
            symbols={"lambda": rate, "mu": repair},
            unit="hour",
            section="11: Markov chains",
            hints=[
                "The compressors are alike, so it is enough to count how many run.",
                "For each state, ask what can fail and how many repairs are under way.",
            ],
            slips=[
                Slip(_arrows("2λ", "λ"), *NO_STRAIN),
                Slip(_arrows("λ", "3λ"), "one rate for two units", "Either of the two may be first to fail."),
                Slip(_arrows("2λ", "3λ", "2μ"), "two crews for one", "The fitter mends one at a time."),
            ],
            solution="Count the compressors that run. From two, either may fail, so the rate is "
            r"$2\lambda$. From one it is $3\lambda$. Each arrow back has $\mu$, since there is one fitter.",
        ),
        Probability(
            "In the long run, for what share of the time has the mine no air?",
            down,
            follows=lambda a: a.unavailability(),
            drift=0.003,
            marks=4,
            hints=[
                "In the long run, the flow along each arrow equals the flow back.",
                "Write each state's probability as a multiple of the first one's, and make them add up to 1.",
            ],
            slips=[
                Slip(none / 3 / (1 + one + none / 3), *NO_STRAIN),
                Slip(
                    (rate / (rate + repair)) ** 2,
                    "dependence ignored",
                    "The compressors share a load and a fitter, so their states can't be multiplied.",
                ),
                Slip(
                    none,
                    "not normalised",
                    "That is its ratio to the first state. Divide by the sum of all three.",
                ),
            ],
            solution="Number the states by how many are failed. The flows balance if $P_1 = "
            rf"(2\lambda/\mu)P_0 = {tex(one)}\,P_0$ and $P_2 = (3\lambda/\mu)P_1 = {tex(none)}\,P_0$. They "
            rf"add up to 1, so $$P_2 = \frac{{{tex(none)}}}{{1 + {tex(one)} + {tex(none)}}} = {tex(down)}.$$ "
            f"That is {8760 * down:.0f} hours a year.",
        ),
        Quantity(
            "How many times a year is the air lost?",
            8760 * down * repair,
            unit="per year",
            drift=0.003,
            follows=lambda b: 8760 * b * repair,
            section="11: How often, and for how long?",
            hints=[
                "Outages end as often as they begin.",
                r"Each lasts $1/\mu$ on average. A year has 8760 hours.",
            ],
            slips=[
                Slip(8760 * down, "downtime for frequency", "Those are the hours without air."),
                Slip(
                    2 * 8760 * down * repair,
                    "two crews for one",
                    "An outage ends with the fitter's one repair.",
                ),
                Slip(
                    8760 * 3 * rate,
                    "the state's share left out",
                    "That rate applies only while one runs alone.",
                ),
            ],
            solution=rf"The flow out of the failed state is $P_2\,\mu$ per hour, which makes $8760 \times "
            rf"{tex(down)} \times {repair} = {tex(8760 * down * repair)}$ outages a year.",
        ),
        Quantity(
            "From today, how long is it on average until the air is first lost?",
            first,
            follows=lambda a: a.mean_time_to_failure(),
            unit="h",
            marks=4,
            section="11: The time to the first failure",
            hints=[
                "Let $m_0$ and $m_1$ be the mean times from the two working states.",
                "Each is the mean stay in that state, plus the mean time from wherever it leads.",
            ],
            slips=[
                Slip(
                    1 / (2 * rate) + 1 / (3 * rate),
                    "repair left out",
                    "Most first failures are mended in time.",
                ),
                Slip((3 * rate + repair) / (2 * rate**2), *NO_STRAIN),
                Slip(
                    first - 1 / (2 * rate), "the wrong starting state", "That is the time from one running."
                ),
            ],
            shortcuts=[Shortcut(repair / (6 * rate**2), "the approximation for quick repairs")],
            solution=r"Let $m_j$ be the mean time with $j$ failed. Then $$m_0 = \frac1{2\lambda} + m_1, "
            r"\qquad m_1 = \frac{1 + \mu\,m_0}{3\lambda + \mu}.$$ Solving gives $m_0 = (5\lambda + "
            rf"\mu)/(6\lambda^2) = {tex(first)}$ hours. Without the fitter it would be {5 / (6 * rate):.0f}.",
        ),
    )
