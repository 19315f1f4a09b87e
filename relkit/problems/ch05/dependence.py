"""Dependent failures."""

from math import isclose

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.systems.building import k_out_of_n, parallel

INDEPENDENT = "independence assumed"


@define(
    "5.7",
    "Sharing the load",
    vary={"first": [0.04, 0.05, 0.08, 0.12], "second": [0.2, 0.25, 0.35], "third": [0.4, 0.6, 0.7, 0.8]},
    section="When failures come together",
    level="further",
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
                Slip(1 - first * second, "a block left out", "Pump 3 must fail as well."),
                Slip(
                    1 - third,
                    "a conditional probability taken as the whole",
                    "That is the chance only once two pumps have failed.",
                ),
            ],
            solution="The drainage fails only if all three pumps do. They are dependent, so use the chain "
            rf"rule, in which each factor is conditional on the failures before it: $$Q = {first} \times "
            rf"{second} \times {third} = {tex(risk)}.$$ So $R = 1-Q = {tex(1 - risk)}$.",
        ),
        Quantity(
            f"An engineer takes the pumps to be independent, each failing with probability {first}. By what "
            f"factor "
            "is the true risk greater than that estimate?",
            risk / first**3,
            hints=["Compare unreliabilities.", f"The engineer gets $Q = {first}^3$."],
            slips=[
                Slip(first**3 / risk, "the ratio upside down", "Put the true risk on top."),
                Slip(
                    (1 - first**3) / (1 - risk),
                    "reliabilities compared",
                    "Divide the risks, and not the reliabilities.",
                ),
                Slip(risk - first**3, "a difference for a ratio", "Divide one risk by the other."),
            ],
            solution=f"With independent pumps, $Q$ would be ${first}^3 = {tex(first**3)}$. So the true risk "
            rf"is greater by $$\frac{{{tex(risk)}}}{{{tex(first**3)}}} = {tex(risk / first**3)}.$$ The "
            "spares are at their weakest just when they are needed, and the estimate leaves that out.",
            follows=lambda a: (1 - a) / first**3,
        ),
        figure=parallel(1, 2, 3),
    )


@define(
    "5.11",
    "A common cause",
    vary={"q": [0.01, 0.015, 0.02, 0.025, 0.03, 0.04], "beta": [0.04, 0.05, 0.06, 0.08, 0.1, 0.12]},
    section="Common causes: the β-factor model",
    level="core",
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
                Slip(cause, "the separate failures left out", "Two probes can also fail with no icing."),
                Slip(vote, "the common cause ignored", r"Add the icing, $\beta q$."),
                Slip(cause + own**2, "no binomial coefficients", "Any two of the three may fail."),
                Slip(
                    3 * cause + vote,
                    "the common cause counted for each",
                    "One icing blocks all three, so count it once.",
                ),
            ],
            shortcuts=[
                Shortcut(cause + 3 * own**2, "the rare-event approximation", accepted=True),
                Shortcut(cause + 3 * q**2 - 2 * q**3, "keeping the whole of q for the separate failures"),
            ],
            solution=rf"Pivot on the icing, which has probability $\beta q = {tex(cause)}$. Without it the "
            rf"probes fail independently, each with $(1-\beta)q = {tex(own)}$, and at least two fail with "
            rf"$3 \times {tex(own)}^2 - 2 \times {tex(own)}^3 = {tex(vote)}$. So $$Q = {tex(cause)} + "
            rf"{tex(1 - cause)} \times {tex(vote)} = {tex(risk)}.$$ Icing is only {beta:.0%} of a probe's "
            f"failures, but {cause / risk:.0%} of the aircraft's.",
        ),
        Probability(
            "More and more such probes are fitted, and two are still enough. What does that probability tend "
            "to?",
            cause,
            hints=["Which part of (a) shrinks as probes are added?", "Icing blocks them all, however many."],
            slips=[
                Slip(0, INDEPENDENT, "No number of probes gets round the icing."),
                Slip(
                    beta,
                    "a share taken as a probability",
                    r"$\beta$ is a share of $q$. Icing has probability $\beta q$.",
                ),
                Slip(q, "the whole of q taken as common", r"Only the share $\beta$ of it is icing."),
                Slip(own, "the two shares swapped", r"The common part is $\beta q$."),
            ],
            solution="With many probes, it is all but impossible that fewer than two escape faults of their "
            rf"own. But icing blocks them all, however many there are. That leaves $$\beta q = {beta} "
            rf"\times {q} = {tex(cause)},$$ so all the probes in the world would divide the risk in (a) by "
            f"only {risk / cause:.1f}.",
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
            solution="The limit is the chance of icing, which is a cut by itself. A different vote, or more "
            "probes of the same kind, changes only the separate failures. With a backup that ice does not "
            "affect, icing alone is no longer enough, and that cut gains a second member.",
        ),
        figure=k_out_of_n(2, 1, 2, 3),
    )


@define(
    "5.12",
    "Correlated engines",
    vary={"q": [0.02, 0.03, 0.04, 0.05, 0.06, 0.08], "rho": [0.05, 0.1, 0.15, 0.25, 0.3, 0.4]},
    section="Correlation",
    level="further",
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
                Slip(rho * p * q, "the covariance alone", "That is the excess over independence. Add $q^2$."),
                Slip(
                    q**2 * (1 + rho),
                    "correlation taken as a percentage rise",
                    r"The added term is $\rho\,pq$.",
                ),
                Slip(
                    q**2 + rho * q,
                    "a factor left out",
                    r"The added term is $\rho\,pq$, with $p$ as well as $q$.",
                ),
            ],
            solution="The correlation measures how far the chance of a double failure lies above $q^2$, in "
            rf"units of $pq$. So $$P(\text{{both fail}}) = q^2 + \rho\,pq = {tex(q**2)} + {rho} \times "
            rf"{tex(p)} \times {q} = {tex(both)}.$$ That is {both / q**2:.1f} times the figure for "
            "independent engines.",
        ),
        Probability(
            "To keep to its timetable, the ferry needs both engines. Find the probability that both work.",
            1 - 2 * q + both,
            hints=["Find the chance that at least one fails.", "The addition rule needs no independence."],
            slips=[
                Slip(p**2, INDEPENDENT, "Correlated engines also *work* together more often."),
                Slip(1 - both, "series taken as parallel", "That is the chance that at least one works."),
                Slip(
                    1 - 2 * q, "overlaps not removed", "That takes away twice the seasons in which both fail."
                ),
                Slip(1 - 2 * q - both, "the wrong sign", "The overlap was taken away twice, so add it back."),
                Slip(
                    p**2 - rho * p * q,
                    "the wrong sign",
                    "Correlated engines also *work* together more often.",
                ),
            ],
            solution="The addition rule needs no independence, so at least one engine fails with $2q$ less "
            rf"the chance that both do. Hence $$P(\text{{both work}}) = 1 - 2 \times {q} + {tex(both)} = "
            f"{tex(1 - 2 * q + both)}.$$ That is above $p^2 = {tex(p**2)}$: association helps a series "
            "system.",
            follows=lambda a: 1 - 2 * q + a,
            section="The joint distribution",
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
            section="What each bound assumes",
            follows=lambda a: (
                "Both of the two bounds"
                if isclose(a, q**2)
                else "Only the min–max upper bound"
                if a > q**2
                else "Only the Esary–Proschan lower bound"
            ),
            solution=f"By (a), $R = 1-{tex(both)} = {tex(1 - both)}$, which is below $1-q^2 = "
            f"{tex(1 - q**2)}$. So that figure is true as an upper bound and false as a lower one. "
            "Association is enough for min–max. Esary–Proschan needs the cut's true probability, and the "
            "product $q^2$ understates it.",
        ),
        figure=parallel(1, 2),
    )
