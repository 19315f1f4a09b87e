"""The β-factor model, programmed for any vote."""

from math import comb

from relkit.basics.display import tex
from relkit.practice import Code, Draw, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch05.dependence import INDEPENDENT

SHARE = "a share taken as a probability", r"The common cause has probability $\beta q$."
COUNTS = "working and failing counts swapped"


def vote_unreliability(k: int, n: int, q: float, beta: float) -> float:
    """The chance that fewer than k of n like units work, in the beta-factor model."""
    from math import comb

    common, own = beta * q, (1 - beta) * q
    too_few = sum(comb(n, up) * (1 - own) ** up * own ** (n - up) for up in range(k))
    return common + (1 - common) * too_few


def _independent(k: int, n: int, q: float) -> float:
    return sum(comb(n, up) * (1 - q) ** up * q ** (n - up) for up in range(k))


def _pivot(common: float, separately: float) -> float:
    return common + (1 - common) * separately


def _vote_and_figures(draw: Draw, size: int) -> tuple[int, int, float, float]:
    return draw.whole(1, size + 1), size + 1, draw.whole(1, 8) / 20, draw.whole(1, 6) / 20


def _model() -> Code:
    return Code(
        "Write the β-factor model for any vote, with no approximation. The system needs "
        "`k` of its `n` units. Each fails with probability `q`, of which the share `beta` is a "
        "common cause.",
        vote_unreliability,
        inputs=_vote_and_figures,
        edge_cases=[(1, 2, 0.1, 0.0), (1, 2, 0.1, 1.0), (1, 2, 0.2, 0.1), (3, 3, 0.1, 0.2)],
        slips=[
            Slip(
                lambda k, n, q, beta: _independent(k, n, q), INDEPENDENT, "That leaves out the common cause."
            ),
            Slip(lambda k, n, q, beta: _pivot(beta, _independent(k, n, (1 - beta) * q)), *SHARE),
            Slip(
                lambda k, n, q, beta: _pivot(beta * q, _independent(k, n, q)),
                "the common share counted twice",
                r"A unit's own faults are only $(1-\beta)q$.",
            ),
            Slip(
                lambda k, n, q, beta: beta * q + _independent(k, n, (1 - beta) * q),
                "overlaps not removed",
                r"Weight the case with no common cause by $1-\beta q$.",
            ),
            Slip(
                lambda k, n, q, beta: vote_unreliability(n - k + 1, n, q, beta),
                COUNTS,
                "`k` counts the units that must *work*.",
            ),
            Slip(
                lambda k, n, q, beta: vote_unreliability(k + 1, n, q, beta),
                "off by one",
                "With exactly `k` working, the system works.",
            ),
            Slip(
                lambda k, n, q, beta: 1 - vote_unreliability(k, n, q, beta),
                "the complement",
                "Return the chance of *failure*.",
            ),
        ],
        hints=[
            "Pivot on the common cause. If it strikes, the system fails. If not, the units are independent.",
            "Without it, each unit fails with `(1 - beta) * q`. Add the binomial chances that "
            "0 to `k - 1` work, with `math.comb`.",
        ],
        solution="The common cause acts as one more component, in series with the vote. Once we "
        "know that it has not struck, the units are independent, and the number that work is "
        r"binomial. Check the two ends: $\beta = 0$ gives the usual vote, and $\beta = 1$ "
        "gives $q$, as if there were a single unit.",
    )


@define(
    "5.14",
    "Five fans, one dust storm",
    vary={"q": [0.05, 0.06, 0.07, 0.1, 0.12], "beta": [0.03, 0.04, 0.05, 0.06, 0.08, 0.1]},
    section="Common causes: the β-factor model",
    level="further",
)
def desert_fans(q: float = 0.08, beta: float = 0.05) -> Problem:
    common, own = beta * q, (1 - beta) * q
    separately, hoped = _independent(3, 5, own), _independent(3, 5, q)
    risk = _pivot(common, separately)
    return Problem(
        "A desert radio mast needs three of its five cooling fans. Each **fails** in a "
        rf"summer with probability $q = {q}$. A share $\beta = {beta}$ of that comes from dust "
        "storms, which stop all five.",
        _model(),
        Probability(
            "Find the probability that too few fans work, with your function or by hand.",
            risk,
            hints=[
                "Here $k = 3$ and $n = 5$.",
                "With no storm, the mast is lost if three or more fans fail.",
            ],
            slips=[
                Slip(hoped, INDEPENDENT, "That leaves out the common cause."),
                Slip(_pivot(beta, separately), *SHARE),
                Slip(
                    _pivot(common, hoped),
                    "the common share counted twice",
                    r"A fan's own faults are only $(1-\beta)q$.",
                ),
                Slip(
                    _pivot(common, own**5),
                    "the vote taken as parallel",
                    "Three failures are already too many.",
                ),
                Slip(
                    vote_unreliability(4, 5, q, beta),
                    "off by one",
                    "Two failures leave three fans, which is enough.",
                ),
                Slip(
                    _pivot(common, 10 * own**3 * (1 - own) ** 2),
                    "exactly k",
                    "Four or five failures also stop it.",
                ),
            ],
            shortcuts=[Shortcut(common + 10 * own**3, "the rare-event approximation")],
            solution=rf"A storm has probability $\beta q = {tex(common)}$. Without one, each fan fails "
            f"with $u = {tex(own)}$, and three or more do with $10u^3(1-u)^2+5u^4(1-u)+u^5 = "
            rf"{tex(separately)}$. So $$Q = {tex(common)} + {tex(1 - common)} \times "
            f"{tex(separately)} = {tex(risk)}.$$ Independent fans would give ${tex(hoped, 3)}$.",
            drift=0.004,
        ),
        Quantity(
            "By what factor, at most, could more fans of this kind divide that risk?",
            risk / common,
            follows=lambda b: b / common,
            hints=["Try your function with 6, 7 and 20 fans.", "Which part of (b) does not shrink?"],
            slips=[
                Slip(common / risk, "the ratio upside down", "Put the present risk on top."),
                Slip(common, "the risk for its ratio", "That is the floor. Divide (b) by it."),
                Slip(risk / beta, *SHARE),
                Slip(
                    risk / vote_unreliability(3, 6, q, beta),
                    "stopped too soon",
                    "That is for one more fan. Take the limit.",
                ),
            ],
            solution=r"More fans shrink only the separate failures, so $Q$ falls towards $\beta q = "
            f"{tex(common)}$. The factor is ${tex(risk)}/{tex(common)} = {tex(risk / common, 3)}$, "
            f"and a sixth fan already gives {risk / vote_unreliability(3, 6, q, beta):.2f}. To do "
            "better, keep out the dust.",
        ),
    )
