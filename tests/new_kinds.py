"""An exercise with a proof to order and functions to write."""

from math import prod

from relkit.practice import Chain, Code, Probability, Problem, Proof, Slip, Tree, define


def parallel_reliability(p):
    """The reliability of independent components in parallel, from the list of theirs."""
    return 1 - prod(1 - each for each in p)


def ttt_plot(times):
    """Draw the scaled TTT plot of complete lifetimes, from (0, 0) to (1, 1)."""
    import matplotlib.pyplot as plt
    import numpy as np

    t, n = np.sort(times), len(times)
    total = np.cumsum(t) + t * np.arange(n - 1, -1, -1)
    plt.plot(np.arange(n + 1) / n, [0, *total / total[-1]])


def proof():
    return Proof(
        "Show that two independent components in parallel have $R = 1 - q_1 q_2$.",
        [
            r"The pair fails only if both fail, so $Q = P(F_1 \cap F_2)$.",
            r"By independence, $P(F_1 \cap F_2) = q_1 q_2$.",
            "Hence $Q = q_1 q_2$.",
            "The pair either works or fails, so $R = 1 - Q = 1 - q_1 q_2$.",
        ],
        needs={2: [], 3: [1, 2]},
        reasons={3: "It joins two statements about both failing."},
        slips=[
            Slip(
                r"The failures are disjoint, so $P(F_1 \cap F_2) = 0$.",
                "disjoint for independent",
                "Both can fail.",
            )
        ],
        hints=["Begin with the event that the pair fails.", "Where is independence used?"],
        solution="Work with failure, because *and* multiplies.",
    )


def code():
    return Code(
        "Write a function for any number of components in parallel.",
        parallel_reliability,
        inputs=lambda draw, size: ([draw.whole(1, 99) / 100 for _ in range(size)],),
        edge_cases=[([0.0, 0.5],), ([1.0, 0.5],)],
        slips=[Slip(lambda p: prod(p), "series for parallel", "The product needs every component to work.")],
        hints=["When does the system fail?", "Multiply the unreliabilities."],
        solution="The system fails only if every component does.",
    )


@define("N.1", "Pumps in parallel", vary={"p": [0.6, 0.7, 0.8]})
def pumps(p=0.9):
    return Problem(
        f"Each pump works with probability $p = {p}$.",
        Probability("What is the chance that a pump fails?", 1 - p),
        Probability("What is the chance that two both fail?", (1 - p) ** 2, follows=lambda a: a**2),
        proof(),
        code(),
    )


@define("N.2", "Models of the pumps")
def models():
    return Problem(
        r"Cooling needs power and one of two pumps. Each fails at rate $\lambda$; one crew mends at $\mu$.",
        Tree(
            "Build the fault tree for the loss of cooling.",
            "No cooling = P or No pump; No pump = A and B",
            events={"P": "the power fails", "A": "pump A fails", "B": "pump B fails"},
            slips=[Slip("P or A or B", "both pumps taken as needed", "One is enough.")],
        ),
        Chain(
            "Draw the Markov chain of the pumps alone. Both work at first.",
            "both <-> one: 2λ, μ; one <-> neither: λ, μ; down: neither",
            symbols=["lambda", "mu"],
            slips=[Slip("2 <-> 1: 2λ, μ; 1 <-> 0: λ, 2μ; down: 0", "two crews", "There is only one crew.")],
        ),
    )
