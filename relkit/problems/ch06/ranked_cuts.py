"""What a list of minimal cuts says of where the risk lies."""

from math import prod

from relkit.basics.display import markdown_table, tex
from relkit.practice import (
    Choice,
    Members,
    Probability,
    Problem,
    Quantity,
    Slip,
    define,
)


@define(
    "6.7",
    "Reading a list of cuts",
    vary={
        "tank": [1e-5, 2e-5, 4e-5],
        "mains": [0.02, 0.04, 0.05],
        "diesel": [0.02, 0.03, 0.04],
        "pump": [0.005, 0.008, 0.01],
    },
    section="Ranking the cuts",
    level="core",
)
def sprinklers(tank: float = 3e-5, mains: float = 0.02, diesel: float = 0.03, pump: float = 0.01) -> Problem:
    q = {"T": tank, "M": mains, "E": pump, "D": diesel, "B": 0.005}
    cuts = {cut: prod(q[name] for name in cut) for cut in ("T", "MD", "MB", "ED", "EB")}
    total = sum(cuts.values())
    holding = {name: sum(chance for cut, chance in cuts.items() if name in cut) for name in q}
    offers = {
        "Make the tank perfect": tank,
        "Halve the diesel pump's probability": holding["D"] / 2,
        "Make the battery ten times better": 0.9 * holding["B"],
    }

    def best_offer(b: float, c: float) -> str:
        gains = offers | {"Halve the diesel pump's probability": b * c / 200}
        return max(gains, key=gains.__getitem__)

    rows = [("{" + ", ".join(cut) + "}", chance, f"{chance / total:.1%}") for cut, chance in cuts.items()]
    return Problem(
        f"A warehouse's sprinklers draw on one tank (T, empty with probability ${tex(tank)}$). They have an "
        f"electric pump (E, which fails with probability {pump}) on the mains (M, {mains}), and a diesel "
        f"pump (D, {diesel}) with a starter battery (B, {q['B']}). The fault tree has the minimal cuts "
        f"{{T}}, {{M, D}}, {{M, B}}, {{E, D}} and {{E, B}}. Use the rare-event approximation throughout.",
        Members(
            "Which events are single points of failure?",
            {"T"},
            among=list(q),
            hints=[
                "A single point of failure causes the top event with no help.",
                "Look for minimal cuts of one event.",
            ],
            solution="A single point of failure is a minimal cut of one event, and only {T} is that. Every "
            "other event needs a partner from the other pump's side. We needed no probabilities to see it.",
            slips=[
                Slip(
                    {"T", "M"},
                    "a cut's member taken as a cut",
                    "Without the mains, the diesel pump still runs.",
                ),
                Slip(
                    {"M", "E", "D", "B"},
                    "a repeated event taken as a single point",
                    "Each of those is in two cuts, but never alone.",
                ),
            ],
            section="The depot's cuts",
        ),
        Probability(
            "Find the probability that the sprinklers fail.",
            total,
            hints=[
                "A cut occurs when all its events do.",
                "Multiply within each cut, and add the five products.",
            ],
            slips=[
                Slip(
                    sum(q.values()),
                    "events added in place of cuts",
                    "Most of those failures do no harm alone.",
                ),
                Slip(max(cuts.values()), "only the largest cut", "Add the other four."),
                Slip(
                    total - tank, "a cut left out", "The tank is a cut on its own. Add it to the four pairs."
                ),
            ],
            solution="Multiply within each cut.\n\n"
            + markdown_table(["Cut", "Probability", "Share"], rows)
            + f"\n\nThe middle column adds up to ${tex(total)}$. "
            "The only cut of one event is far from the likeliest.",
        ),
        Quantity(
            "What percentage of that sum comes from cuts that hold D?",
            100 * holding["D"] / total,
            unit="%",
            drift=0.002,
            hints=["D is in more than one cut.", "Add {M, D} and {E, D}, and divide by the sum."],
            slips=[
                Slip(100 * cuts["MD"] / total, "only the largest cut", "D is also in {E, D}."),
                Slip(holding["D"] / total, "a fraction for a percentage", "Multiply by 100."),
                Slip(
                    40,
                    "cuts counted and not weighed",
                    "Two cuts of five hold D, but the cuts are not equally likely.",
                ),
            ],
            solution=rf"D is in {{M, D}} and {{E, D}}, so its share is $$\frac{{{tex(mains * diesel)} + "
            f"{tex(pump * diesel)}}}{{{tex(total)}}} = {tex(holding['D'] / total, 4)},$$ or "
            f"{holding['D'] / total:.1%}. For rare events this is the Fussell–Vesely importance of D. A "
            "perfect diesel pump would remove that much of the risk.",
            follows=lambda b: 100 * holding["D"] / b,
        ),
        Choice(
            "Three improvements cost the same. Which removes most risk?",
            max(offers, key=offers.__getitem__),
            options={
                offer: f"It takes ${tex(gain, 3)}$ off the sum, or {gain / total:.0%}."
                for offer, gain in offers.items()
            },
            hints="Scaling an event's probability scales every cut that holds it.",
            follows=best_offer,
            solution="Scaling an event's probability scales every cut that holds it. A perfect tank removes "
            f"${tex(tank)}$. Halving D removes half of its two cuts, ${tex(holding['D'] / 2, 3)}$. The "
            f"better battery removes nine tenths of its two, ${tex(0.9 * holding['B'], 3)}$. Take the "
            "greatest. A modest change to likely cuts can beat a perfect cure for an unlikely one.",
        ),
    )
