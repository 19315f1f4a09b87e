"""Dependent failures, and components with two ways to fail."""

from fractions import Fraction

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Shortcut, Slip, Structure, define
from relkit.systems.building import k_out_of_n, parallel, series

INDEPENDENT = "independence assumed"
WIRING = "the wiring taken as the block diagram"


@define(
    "5.7",
    "Sharing the load",
    vary={"first": [0.04, 0.05, 0.08, 0.12], "second": [0.2, 0.25, 0.35], "third": [0.4, 0.6, 0.7, 0.8]},
)
def sharing_the_load(first: float = 0.1, second: float = 0.3, third: float = 0.5) -> Problem:
    risk = first * second * third
    return Problem(
        "Three pumps drain a mine, and one is enough. A failure throws more work on the rest. Pump 1 fails "
        "with "
        f"probability {first}. Given that it has failed, pump 2 fails with probability {second}. Given that "
        f"both have, pump 3 fails with probability {third}.",
        Probability(
            "Find the reliability of the drainage.",
            1 - risk,
            hints=["In which one state does the system fail?", "Use the chain rule for all three failing."],
            slips=[
                Slip(1 - first**3, INDEPENDENT, "Pumps 2 and 3 have conditional probabilities of their own."),
                Slip(
                    (1 - first) * (1 - second) * (1 - third),
                    "parallel taken as series",
                    "One pump is enough.",
                ),
            ],
            solution=rf"By the chain rule, $Q = {first} \times {second} \times {third} = {tex(risk)}$.",
        ),
        Quantity(
            f"An engineer takes the pumps to be independent, each failing with probability {first}. By what "
            f"factor "
            "is the true risk greater than that estimate?",
            risk / first**3,
            hints=["Compare unreliabilities.", f"The engineer gets $Q = {first}^3$."],
            slips=[Slip(first**3 / risk, "the ratio upside down", "Put the true risk on top.")],
            solution=f"The factor is ${tex(risk)}/{tex(first**3)}$.",
        ),
        figure=parallel(1, 2, 3),
    )


def _diode_pair(question: str, short: float, opens: float) -> Probability:
    return Probability(
        question,
        2 * short - short**2 + opens**2,
        tolerance=0.001,
        hints=[
            "Find the chance that the pair fails short, and the chance that it fails open. Can both happen?",
            "At least one short has probability $1-(1-q_s)^2$. Add the chance of two opens.",
        ],
        slips=[
            Slip((short + opens) ** 2, WIRING, "One short is enough to fail the pair."),
            Slip(2 * opens - opens**2 + short**2, "open and short swapped", "That is for series wiring."),
            Slip(2 * short - short**2, "a failure mode left out", "Two opens also fail the pair."),
            Slip(2 * short + opens**2, "overlaps not removed", "That counts twice the case of two shorts."),
        ],
        solution=f"The pair fails short with $1-{tex(1 - short)}^2 = {tex(2 * short - short**2)}$, and open "
        f"with ${opens}^2 = {tex(opens**2)}$. The two exclude each other, so they add.",
    )


def _diode_ratio(question: str, short: float, opens: float) -> Quantity:
    one, two = short + opens, 2 * short - short**2 + opens**2
    return Quantity(
        question,
        one / two,
        drift=0.004,
        hints=["One diode fails if it is open or short.", f"Divide ${short}+{opens}$ by the pair's $Q$."],
        slips=[Slip(two / one, "the ratio upside down", "Put the single diode on top.")],
        solution=f"The ratio is ${tex(one)}/{tex(two)}$. It is "
        + ("above 1, so the second diode helps." if one > two else "below 1, so the second diode does harm."),
    )


@define(
    "5.8",
    "Two diodes",
    vary={"rare": [0.005, 0.008, 0.01, 0.012, 0.015], "common": [0.02, 0.025, 0.03, 0.035, 0.04, 0.05, 0.06]},
)
def two_diodes(rare: float = 0.01, common: float = 0.02) -> Problem:
    return Problem(
        "Two independent diodes are wired in parallel. The pair fails if either diode shorts, or if both go "
        "open. "
        f"Each fails short with probability {rare}, and open with probability {common}.",
        _diode_pair("Find the pair's unreliability.", rare, common),
        _diode_ratio("Divide one diode's unreliability by the pair's.", rare, common),
        _diode_pair(
            f"Another make fails short with probability {common}, and open with {rare}. Find the "
            f"unreliability of "
            "a pair of those.",
            common,
            rare,
        ),
        _diode_ratio("Find the same ratio for that make.", common, rare),
        Choice(
            "You have two diodes of the second make. What is the most reliable way to use them?",
            "Wire them in series",
            options={
                "Wire them in series": "Series wiring guards against shorts, their likelier failure. It "
                "swaps the roles of the two modes, and so gives the unreliability of (a).",
                "Wire them in parallel": "That doubles the exposure to their likelier failure.",
                "Use only one of them": "That is not the worst choice, but one of the wirings beats it.",
            },
            hints="Which wiring survives one short?",
        ),
    )


@define("5.9", "Two switches")
def two_switches() -> Problem:
    def logic(mode: str, shorts: bool, solution: str) -> Structure:
        right, wrong = (parallel(1, 2), series(1, 2)) if shorts else (series(1, 2), parallel(1, 2))
        return Structure(
            f"Give the block diagram of switches 1 and 2 when every failure is {mode}.",
            right,
            hints=["Forget the wiring. Ask which failures stop the pair.", "Is one failure enough?"],
            slips=[Slip(wrong, WIRING if shorts else "series taken as parallel", solution)],
            solution=solution,
        )

    return Problem(
        "Two independent switches, 1 and 2, are wired in series. Each is good with probability $r$. A share "
        "$s$ of its failures are shorts (it cannot break the circuit), and the rest are opens (it cannot "
        "make it). One open fails the pair, and so do two shorts.",
        Formula(
            "Write the reliability of the pair.",
            "2*s*r+(1-2*s)*r^2",
            variables=["r", "s"],
            hints=[
                "List the states in which the pair works. A switch is short with probability $s(1-r)$.",
                "Both are good, or one is good and the other is short.",
            ],
            slips=[
                Slip("r^2", WIRING, "The pair also works with one switch shorted."),
                Slip("r^2+r*s*(1-r)", "no binomial coefficients", "Either switch may be the shorted one."),
                Slip("r^2+2*r*(1-s)*(1-r)", "open and short swapped", "One open fails the pair."),
                Slip("r^2+2*r*s", "a share taken as a probability", "A short has probability $s(1-r)$."),
            ],
            solution="Both are good with probability $r^2$. One is good and the other short with "
            r"$2r \times s(1-r)$. Add these, and collect the powers of $r$.",
        ),
        Quantity(
            "At what share $s$ does the second switch make no difference?",
            Fraction(1, 2),
            hints=["One switch alone has reliability $r$.", "Take $r$ from (a), and factorise."],
            solution="The gain is $r^2+2sr(1-r)-r = r(1-r)(2s-1)$. Whatever $r$ is, the second switch helps "
            "only if more than half of the failures are shorts.",
        ),
        logic(
            "a short ($s = 1$)",
            True,
            "One good switch can still break the circuit, so the diagram is parallel.",
        ),
        logic("an open ($s = 0$)", False, "One open switch stops the current, so the diagram is series."),
    )


@define(
    "5.11",
    "A common cause",
    vary={"q": [0.01, 0.015, 0.02, 0.025, 0.03, 0.04], "beta": [0.04, 0.05, 0.06, 0.08, 0.1, 0.12]},
)
def common_cause(q: float = 0.02, beta: float = 0.05) -> Problem:
    cause, own = beta * q, (1 - beta) * q
    vote = 3 * own**2 - 2 * own**3
    risk = cause + (1 - cause) * vote
    return Problem(
        f"An aircraft needs two of its three airspeed probes. Each **fails** with probability $q = {q}$. In "
        f"the "
        rf"β-factor model, a share $\beta = {beta}$ of that comes from icing, which blocks all three.",
        Probability(
            "Find the probability that too few probes work.",
            risk,
            hints=[
                "Take the cases with and without icing.",
                rf"Icing has probability $\beta q$. Without it, the probes fail independently with "
                rf"${tex(own)}$.",
            ],
            slips=[
                Slip(3 * q**2 - 2 * q**3, INDEPENDENT, "That leaves out the common cause."),
                Slip(
                    beta + (1 - beta) * vote,
                    "a share taken as a probability",
                    r"Icing has probability $\beta q$.",
                ),
                Slip(cause + own**3, "the vote taken as parallel", "Two failures are already too many."),
            ],
            shortcuts=[
                Shortcut(cause + 3 * own**2, "the rare-event approximation", accepted=True),
                Shortcut(cause + 3 * q**2 - 2 * q**3, "keeping the whole of q for the separate failures"),
            ],
            solution=rf"Icing has $\beta q = {tex(cause)}$. Without it each probe fails with ${tex(own)}$, "
            rf"and the vote with $3 \times {tex(own)}^2 - 2 \times {tex(own)}^3 = {tex(vote)}$. So "
            rf"$Q = {tex(cause)} + {tex(1 - cause)} \times {tex(vote)}$.",
        ),
        Probability(
            "More and more such probes are fitted, and two are still enough. What does that probability tend "
            "to?",
            cause,
            hints=["Which part of (a) shrinks as probes are added?", "Icing blocks them all, however many."],
            slips=[Slip(0, INDEPENDENT, "No number of probes gets round the icing.")],
            solution=rf"The separate failures cease to matter, which leaves $\beta q = {beta} \times {q}$.",
        ),
        Choice(
            "Which change could take the risk below that limit?",
            "A backup that works by another principle",
            options={
                "A backup that works by another principle": "If ice does not affect it, the common cause is "
                "no longer a cut by itself.",
                "A rule that lets any single probe be enough": "Icing leaves not even one.",
                "A second set of the same probes beside the first": "They would meet the same ice.",
            },
            hints="Which change helps on the day of the icing?",
        ),
        figure=k_out_of_n(2, 1, 2, 3),
    )


@define(
    "5.12",
    "Correlated engines",
    vary={"q": [0.02, 0.03, 0.04, 0.05, 0.06, 0.08], "rho": [0.05, 0.1, 0.15, 0.25, 0.3, 0.4]},
)
def correlated_engines(q: float = 0.04, rho: float = 0.25) -> Problem:
    p = 1 - q
    both = q**2 + rho * p * q
    return Problem(
        f"A ferry's two engines draw fuel from one tank. Each **fails** in a season with probability $q = "
        f"{q}$. "
        rf"They are associated, and the correlation between their states is $\rho = {rho}$.",
        Probability(
            "Find the probability that both fail.",
            both,
            hints=[
                "Start from the definition of the correlation.",
                r"$\rho = [P(\text{both fail}) - q^2]/(pq)$.",
            ],
            slips=[
                Slip(q**2, INDEPENDENT, "The correlation adds a term."),
                Slip(rho * q, "correlation taken as a conditional probability", r"Use $q^2 + \rho\,pq$."),
            ],
            solution=rf"$q^2 + \rho\,pq = {tex(q**2)} + {rho} \times {tex(p)} \times {q}$.",
        ),
        Probability(
            "To keep to its timetable, the ferry needs both engines. Find the probability that both work.",
            1 - 2 * q + both,
            hints=["Find the chance that at least one fails.", "The addition rule needs no independence."],
            slips=[
                Slip(p**2, INDEPENDENT, "Correlated engines also *work* together more often."),
                Slip(1 - both, "series taken as parallel", "That is the chance that at least one works."),
            ],
            solution=rf"At least one fails with $2 \times {q} - {tex(both)}$. Take that from 1. "
            rf"The result is "
            f"above $p^2 = {tex(p**2)}$: association helps a series system.",
        ),
        Choice(
            "One engine is enough to reach port. For that system, the min–max upper bound and the "
            "Esary–Proschan lower bound, worked out with products, are both $1-q^2$. Which of them is true "
            "here?",
            "Only the min–max upper bound",
            options={
                "Only the min–max upper bound": "$R$ is below $1-q^2$. Association is enough for min–max, "
                "but Esary–Proschan would need the cut's true probability, from (a).",
                "Only the Esary–Proschan lower bound": "That would need $R$ to be at least $1-q^2$.",
                "Both of the two bounds": "Then $R$ would equal $1-q^2$, as for independent engines.",
                "Neither of the two bounds": "One of them needs only association.",
            },
            hints="Compare (a) with $q^2$.",
        ),
        figure=parallel(1, 2),
    )
