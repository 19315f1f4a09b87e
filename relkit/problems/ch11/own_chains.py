"""From a story to a Markov chain: a shared crew, and a spare that may not start."""

from relkit.basics.display import tex
from relkit.practice import Chain, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch11.chains import (
    BALANCE,
    FIRST_STEP,
    MENDED,
    ONE_RUNNING,
    UNREPAIRED,
    as_ratio,
    row_weights,
    share_in_last,
)


def _fan_chain(first: str = "3λ", second: str = "2λ", back: str = "μ", more: str = "") -> str:
    return (
        f"three run <-> two run: {first}, μ; two run <-> closed: {second}, {back}; {more or 'down: closed'}"
    )


@define(
    "11.11",
    "Fans in a tunnel",
    vary={"mttf": [400, 500, 800, 1000], "mttr": [20, 25, 40, 50]},
    section="Markov chains",
    level="core",
)
def tunnel_fans(mttf: int = 600, mttr: int = 30) -> Problem:
    rho = mttr / mttf
    weights, to_closure = row_weights(3 * rho, 2 * rho), mttf * (5 + 1 / rho) / 6
    each = ONE_RUNNING, "Any running fan can be the next to fail, so their rates add."
    crews = "a crew too many", "There is one fitter, so the second fan to fail has to wait."
    idle = "a stopped unit allowed to fail", "The last fan is switched off, and cannot fail."
    return Problem(
        "A road tunnel has three fans, and stays open while at least two run. Each running "
        rf"fan fails at rate $\lambda = 1/{mttf}$ per hour. One fitter mends them, one at a "
        rf"time, at rate $\mu = 1/{mttr}$ per hour. When two have failed, the tunnel closes and "
        "the third is switched off, so it cannot fail. The tunnel opens again as soon as one is "
        "mended. All three run at first, and a year has 8760 h.",
        Chain(
            "Draw the Markov chain.",
            _fan_chain(),
            symbols={"lambda": 1 / mttf, "mu": 1 / mttr},
            unit="hour",
            slips=[
                Slip(_fan_chain("λ", "λ"), *each),
                Slip(_fan_chain(second="λ"), "a running unit left out", "With one fan down, two still run."),
                Slip(
                    _fan_chain(second="3λ"),
                    "a failed unit allowed to fail",
                    "With one fan down, only two are left to fail.",
                ),
                Slip(_fan_chain(back="2μ"), *crews),
                Slip(_fan_chain(more="closed <-> none: λ, μ; down: closed, none"), *idle),
            ],
            hints=[
                "The fans are alike, so a state need only say how many have failed. How many can that be?",
                "For each arrow, count the fans, or the fitters, that can make the move.",
            ],
            solution="The fans are alike, so count those that have failed: none, one or two. A third "
            r"failure cannot happen. Any running fan may be the next to fail, which gives $3\lambda$ "
            r"and then $2\lambda$. The fitter works on one fan however many are waiting, so both "
            r"arrows back have rate $\mu$.",
        ),
        Quantity(
            "For how many hours a year is the tunnel closed?",
            8760 * share_in_last(weights),
            unit="h per year",
            drift=0.004,
            follows=lambda a: 8760 * a.unavailability(),
            section="The balance equations",
            hints=[BALANCE, "Give the first state the weight 1, find the others, and divide by their sum."],
            slips=[
                Slip(8760 * share_in_last(row_weights(rho, rho)), *each),
                Slip(
                    8760 * share_in_last(row_weights(3 * rho, rho)),
                    crews[0],
                    r"The arrows between one failed and two failed are $2\lambda$ and $\mu$. There is "
                    "only one fitter.",
                ),
                Slip(8760 * share_in_last(row_weights(3 * rho, 2 * rho, rho), 2), *idle),
                Slip(8760 * weights[2], "weights not normalised", "Divide by the sum of all three weights."),
            ],
            solution=r"The states lie in a row, so neighbours balance. With $\rho = \lambda/\mu = "
            rf"{tex(rho)}$, the weights are $1 : 3\rho : 6\rho^2$, or {as_ratio(weights)}. The "
            r"tunnel is closed in the last state: $$8760 \times "
            rf"\frac{{{tex(weights[2])}}}{{{tex(sum(weights))}}} = "
            f"{tex(8760 * share_in_last(weights))}.$$ Each closure lasts one repair, {mttr} h on "
            "average.",
        ),
        Quantity(
            "Find the mean time until it first closes.",
            to_closure,
            unit="h",
            follows=lambda a: a.mean_time_to_failure(),
            section="The time to the first failure",
            hints=[FIRST_STEP, r"With two running, the total rate of leaving is $2\lambda+\mu$."],
            slips=[
                Slip(5 * mttf / 6, UNREPAIRED, MENDED),
                Slip(
                    to_closure - mttf / 3, "the wrong starting state", "Add the wait for the first failure."
                ),
                Slip(mttf * (2 + 1 / rho), *each),
                Slip(
                    mttf * (3 + 1 / rho) / 2,
                    "the formula for a pair",
                    "There are three fans. Write the equations for this chain.",
                ),
            ],
            solution="Let $m_k$ be the mean time from $k$ running: the stay there, plus the time from "
            r"the next state. $$m_3 = \frac{1}{3\lambda} + m_2, \qquad m_2 = \frac{1}{2\lambda+\mu} "
            r"+ \frac{\mu}{2\lambda+\mu}\,m_3.$$ Substituting gives $m_3 = "
            rf"(5\lambda+\mu)/(6\lambda^2) = {tex(to_closure)}$ h. Without the fitter it would be "
            f"{5 * mttf / 6:.0f} h.",
        ),
    )


def _spare_chain(starts: str = "(1-p)*λ", sticks: str = "p*λ", back: str = "μ") -> str:
    return (
        f"both sound <-> one sound: {starts}, μ; one sound <-> neither sound: λ, {back}; "
        + f"both sound -> neither sound: {sticks}; " * bool(sticks)
        + "down: neither sound"
    )


@define(
    "11.12",
    "A spare that may not start",
    vary={"mttf": [400, 500, 800, 1000], "mttr": [10, 16, 25], "p": [0.03, 0.06, 0.08, 0.1]},
    section="Chains of your own",
    level="further",
)
def doubtful_spare(mttf: int = 600, mttr: int = 12, p: float = 0.05) -> Problem:
    rho = mttr / mttf
    weights = [1, rho, rho * (p + rho)]
    sure = (
        "the switch taken as perfect",
        "The spare may fail to start, and then both pumps are broken at once.",
    )
    return Problem(
        rf"A drainage station runs one pump, which fails at rate $\lambda = 1/{mttf}$ per "
        "hour. An identical spare cannot fail while it rests. But when it is called on, it "
        f"seizes with probability $p = {p}$, and then needs a repair like any other. One fitter "
        rf"mends the pumps, one at a time, at rate $\mu = 1/{mttr}$ per hour. A mended pump "
        "becomes the spare, or if no pump is running it starts at once, without fail. Both are "
        "sound at first, and a year has 8760 h.",
        Chain(
            "Draw the Markov chain. The station is down when no pump runs.",
            _spare_chain(),
            symbols={"lambda": 1 / mttf, "mu": 1 / mttr, "p": p},
            unit="hour",
            slips=[
                Slip(_spare_chain("λ", ""), *sure),
                Slip(
                    _spare_chain(starts="λ"),
                    "a split rate counted twice",
                    "The two outcomes share the one failure, so their rates must add up to λ.",
                ),
                Slip(
                    _spare_chain(sticks="p"),
                    "a probability taken as a rate",
                    "The spare is called on only when the running pump fails. Multiply by that rate.",
                ),
                Slip(
                    _spare_chain("2*(1-p)*λ", "2*p*λ"),
                    "a resting spare allowed to fail",
                    "Only one pump runs at a time.",
                ),
                Slip(_spare_chain(back="2μ"), "a crew too many", "There is only one fitter."),
            ],
            hints=[
                "Count the sound pumps. Starting the spare takes no time, so it is not a state.",
                r"The first failure has two outcomes. Share its rate $\lambda$ between two arrows.",
            ],
            solution=r"Count the sound pumps. Only one runs, so failures come at rate $\lambda$. With "
            "both sound, a share $1-p$ of them leave the spare running, and a share $p$ leave both "
            "broken. So that rate splits into two arrows, and the second skips a state. With one "
            r"fitter, each arrow back has rate $\mu$.",
        ),
        Quantity(
            "For how many hours a year is the station down?",
            8760 * share_in_last(weights),
            unit="h per year",
            drift=0.004,
            follows=lambda a: 8760 * a.unavailability(),
            hints=[
                "The arrows form a loop, so balance all the flow into a state against all the flow out.",
                "Give both sound the weight 1. Balance that state first, and then neither sound.",
            ],
            slips=[
                Slip(8760 * share_in_last(row_weights(rho, rho)), *sure),
                Slip(
                    8760 * share_in_last(row_weights((1 - p) * rho, rho)),
                    "flows balanced in pairs",
                    "That works only for states in a row. One arrow skips a state.",
                ),
                Slip(8760 * weights[2], "weights not normalised", "Divide by the sum of all three weights."),
            ],
            solution="Number the states by the sound pumps. Flow out equals flow in at states 2 and 0: "
            r"$$\lambda P_2 = \mu P_1, \qquad \mu P_0 = p\lambda P_2 + \lambda P_1.$$ With $\rho = "
            rf"{tex(rho)}$, the weights are $1 : \rho : p\rho+\rho^2$, or {as_ratio(weights)}. The "
            f"last is a share ${tex(share_in_last(weights))}$ of their sum, which is "
            f"{8760 * share_in_last(weights):.1f} h a year. A spare that always started would give "
            f"{8760 * share_in_last(row_weights(rho, rho)):.1f} h.",
        ),
        Probability(
            "What share of the outages begin with the spare seizing?",
            p / (p + rho),
            follows=lambda a: a.failure_flows()[0] / sum(a.failure_flows()),
            section="How often a chain fails",
            hints=[
                "Two arrows lead into the down state.",
                "Compare their flows: each is a rate times a probability.",
            ],
            slips=[
                Slip(p, "the condition reversed", "That is the share of *calls* on which it seizes."),
                Slip(
                    p / (1 + p),
                    "rates compared for flows",
                    "Weight each rate by the probability of the state that it leaves.",
                ),
            ],
            solution=r"Outages begin along two arrows, with flows $p\lambda P_2$ and $\lambda P_1 = "
            r"\rho\lambda P_2$. The first has the share $$\frac{p}{p+\rho} = "
            rf"\frac{{{p}}}{{{p}+{tex(rho)}}} = {tex(p / (p + rho))}.$$ Quicker repairs would make "
            r"only the second kind rarer. Once $\rho$ is below $p$, the starter is the larger cause.",
        ),
    )
