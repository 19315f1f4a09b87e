"""Bayes' rule as a function, for a run of evidence."""

from itertools import pairwise
from typing import Any

from relkit.basics.display import tex
from relkit.practice import Code, Draw, Probability, Problem, Slip, define
from relkit.problems.ch01.slips import not_rescaled, reversed_condition, times


def posteriors(priors: Any, rates: Any, faulty: int, good: int) -> Any:
    """The probability of each state of the machine, after seeing so many faulty and good parts."""
    likelihoods = rates**faulty * (1 - rates) ** good
    products = priors * likelihoods
    return products / products.sum()


def _machine_and_sample(draw: Draw, size: int) -> tuple[list[float], list[float], int, int]:
    states = 2 + size // 3
    tenths = [0, *sorted(draw.sample(range(1, 10), states - 1)), 10]
    priors = [(high - low) / 10 for low, high in pairwise(tenths)]
    rates = sorted(draw.sample([0.05, 0.1, 0.2, 0.3, 0.4, 0.6], states))
    return priors, rates, draw.whole(0, size), draw.whole(1, size)


def _updating() -> Code:
    return Code(
        "Write Bayes' rule for a machine with any number of states. In state `i`, which has "
        "the prior `priors[i]`, each part is faulty with probability `rates[i]`. The numbers `faulty` "
        "and `good` count the parts seen. Return the posteriors of all the states, in order.",
        posteriors,
        inputs=_machine_and_sample,
        edge_cases=[
            ([0.8, 0.2], [0.1, 0.5], 0, 0),
            ([0.8, 0.2], [0.0, 0.5], 1, 0),
            ([0.8, 0.2], [0.1, 0.5], 2, 3),
        ],
        arrays=True,
        slips=[
            Slip(
                lambda priors, rates, faulty, good: priors * rates**faulty * (1 - rates) ** good,
                "not divided by the condition",
                "Posteriors add up to 1. Divide the products by their total.",
            ),
            Slip(
                lambda priors, rates, faulty, good: posteriors(1, rates, faulty, good),
                "the prior ignored",
                "Multiply each likelihood by its prior.",
            ),
            Slip(
                lambda priors, rates, faulty, good: posteriors(priors, rates, faulty, 0),
                "the good parts ignored",
                "A good part is evidence too, with the likelihood `1 - rates`.",
            ),
            Slip(
                lambda priors, rates, faulty, good: posteriors(priors, rates, good, faulty),
                "faulty and good swapped",
                "`rates` are the chances of a *faulty* part.",
            ),
        ],
        hints=[
            "Follow the table: multiply each prior by its likelihood, add up the products, and "
            "divide each by the total.",
            "Given the state, the parts are independent, so two faulty ones have the likelihood "
            "`rates**2`. Arithmetic on an array acts on each entry, and `.sum()` adds the entries up.",
        ],
        solution="Given the state, the parts are independent. So the likelihood has a factor `rates` "
        "for each faulty part, and `1 - rates` for each good one. The rest is Bayes' table, a column at "
        "a time. A binomial coefficient for the order of the parts would be the same in every row, and "
        "so it cancels.",
    )


@define(
    "1.25",
    "Has the machine drifted?",
    vary={
        "prior": [0.05, 0.1, 0.15],
        "usual": [0.02, 0.04, 0.05],
        "drifted": [0.2, 0.25, 0.3],
        "good": [3, 4, 6],
    },
    section="Independent, given the cause",
    level="further",
)
def drifting_machine(prior: float = 0.1, usual: float = 0.03, drifted: float = 0.2, good: int = 5) -> Problem:
    if_drifted, if_set = drifted**2 * (1 - drifted) ** good, usual**2 * (1 - usual) ** good
    top, other = prior * if_drifted, (1 - prior) * if_set
    posterior = top / (top + other)

    def next_faulty(belief: float) -> float:
        return belief * drifted + (1 - belief) * usual

    return Problem(
        f"On any morning, a moulding machine has drifted out of true with probability {prior}. "
        f"It then stays as it is all day. Each part is faulty with probability {drifted} if it has "
        f"drifted, and {usual} if not. Given the machine's state, the parts are independent. Of today's "
        f"first {good + 2} parts, 2 are faulty.",
        _updating(),
        Probability(
            "Find the probability that the machine has drifted. Your function can do the work.",
            posterior,
            hints=[
                "There are two states, and the evidence is all the parts seen. To call your function, "
                "`import numpy as np`, and pass arrays such as `np.array([0.5, 0.5])`, not lists.",
                rf"If it has drifted, the likelihood is ${drifted}^2 \times {tex(1 - drifted)}^{good}$.",
            ],
            slips=[
                Slip(
                    prior * drifted**2 / (prior * drifted**2 + (1 - prior) * usual**2),
                    "the good parts ignored",
                    "Each good part is evidence against drift.",
                ),
                Slip(
                    prior * drifted / next_faulty(prior),
                    "one part for the whole sample",
                    "Use all the parts seen.",
                ),
                Slip(
                    if_drifted / (if_drifted + if_set),
                    "the prior ignored",
                    "On most mornings it has not drifted.",
                ),
                not_rescaled(top),
                reversed_condition(if_drifted),
            ],
            solution="Multiply each prior by the likelihood of the whole run of parts. If the machine has "
            rf"drifted, that gives ${prior} \times {drifted}^2 \times {tex(1 - drifted)}^{good} = "
            rf"{tex(top, 4)}$. If not, it gives ${tex(1 - prior)} \times {usual}^2 \times "
            f"{tex(1 - usual)}^{good} = {tex(other, 4)}$. The first is a share ${tex(posterior, 4)}$ of "
            f"their sum. A few parts have made drift {posterior / prior:.1f} times as likely as it was.",
        ),
        Probability(
            "Find the probability that the next part is faulty.",
            next_faulty(posterior),
            follows=lambda b: next_faulty(b),
            hints=[
                "It would be easy if you knew the machine's state.",
                "Weight the two rates by what you now believe.",
            ],
            slips=[
                Slip(
                    next_faulty(prior),
                    "the prior not updated",
                    "The parts so far have changed the weights. Use (b).",
                ),
                Slip(
                    posterior * drifted,
                    "one case of many",
                    "It makes some faulty parts even if it has not drifted.",
                ),
                Slip(
                    next_faulty(1 - posterior),
                    "the weights swapped",
                    "Your answer to (b) goes with the higher rate.",
                ),
                Slip(
                    2 / (good + 2),
                    "the sample taken for the truth",
                    "The rate is one of the two that you were given.",
                ),
            ],
            solution="Use total probability, with the posteriors as the weights: "
            f"$${times(posterior, drifted)} + {times(1 - posterior, usual)} = "
            f"{tex(next_faulty(posterior), 4)}.$$ Before any part was seen, the chance was "
            f"${tex(next_faulty(prior))}$. So the parts are *not* plainly independent: each tells us about "
            "the machine, and through it about the next part.",
        ),
    )
