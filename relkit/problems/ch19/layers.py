"""Which layers of protection count, and what one calendar does to them."""

from math import floor, log10, prod

from relkit.basics.display import tex
from relkit.practice import Count, Members, Problem, Quantity, Slip, define
from relkit.problems.ch19.slips import peak_for_average, per_demand

STRUCK_OUT = {
    1: ("a layer that shares the initiating fault", "The alarm reads the very sensor that has stuck."),
    3: ("a layer that is not enough", "The spray cannot prevent a rupture."),
    5: ("an untested layer", "Nothing shows that the dump valve still works."),
}


@define(
    "19.3",
    "Which layers count?",
    vary={
        "upsets": [0.15, 0.25, 0.35],
        "disc": [0.01, 0.02],
        "quench": [0.09, 0.12, 0.15],
        "limit": [1e-5, 2e-6, 5e-7],
    },
    section="Layers of protection",
    level="core",
)
def which_layers(
    upsets: float = 0.25, disc: float = 0.02, quench: float = 0.12, limit: float = 2e-6
) -> Problem:
    claimed = {1: 0.1, 2: disc, 3: 0.05, 4: quench, 5: 0.01}
    frequency = upsets * disc * quench
    factor = frequency / limit
    band = floor(log10(factor))
    return Problem(
        f"A reactor's temperature sensor sticks at a low reading {upsets} times a year. The controller then "
        f"overheats the batch, and the vessel may rupture. Ruptures must be kept to ${tex(limit)}$ a year. "
        "The plant claims five safeguards, of which no two are tested on one calendar.\n\n"
        "1. An alarm on the same sensor calls the operator, who can stop the heating. It is tested, and "
        "$Q = 0.1$.\n"
        f"2. A bursting disc can relieve the whole runaway. It is inspected, and $Q = {disc}$.\n"
        "3. A spray can cool the vessel, which delays a rupture but cannot prevent it. It is tested, and "
        "$Q = 0.05$.\n"
        "4. A quench, with its own sensor and supply, can stop the reaction. It is tested, and "
        f"$Q = {quench}$.\n"
        "5. A dump valve, with its own sensor, can empty the vessel. It has never been tested or inspected, "
        "but its brochure says $Q = 0.01$.",
        Members(
            "Which are independent protection layers?",
            {2, 4},
            among=[1, 2, 3, 4, 5],
            hints=[
                "A layer must be enough by itself, independent, and tested.",
                "Each of the three rules strikes out one safeguard.",
            ],
            slips=[Slip({2, 4, safeguard}, name, why) for safeguard, (name, why) in STRUCK_OUT.items()],
            solution="The alarm shares the stuck sensor, so it is silent just when it is needed. The spray "
            "is not enough by itself. The dump valve's figure rests on no evidence, and its hidden faults "
            "pile up for ever. That leaves the disc and the quench.",
        ),
        Quantity(
            "Find the frequency of ruptures, as LOPA gives it.",
            frequency,
            unit="per year",
            follows=lambda a: upsets * prod(claimed[safeguard] for safeguard in a),
            hints=["Give no credit to the other safeguards.", r"Use $f = d\,Q_1Q_2$."],
            slips=[
                per_demand(disc * quench),
                *(
                    Slip(frequency * claimed[safeguard], name, why)
                    for safeguard, (name, why) in STRUCK_OUT.items()
                ),
                Slip(
                    frequency * 0.1 * 0.05 * 0.01,
                    "every barrier multiplied",
                    "Only independent protection layers earn credit.",
                ),
            ],
            solution=rf"Multiply by the layers that count, and by no others: $${upsets} \times {disc} \times "
            f"{quench} = {tex(frequency)}$$ a year. With all five the plant would claim "
            f"${tex(frequency * 0.1 * 0.05 * 0.01, 2)}$, and seem to be safe.",
        ),
        Quantity(
            "A new, independent trip is to close the gap. What risk reduction factor does it need?",
            factor,
            follows=lambda b: b / limit,
            hints=["By what factor is the frequency too high?", "Divide (b) by the limit."],
            slips=[
                Slip(1 / factor, "Q for its inverse", "That is the trip's $Q$. The factor is $1/Q$."),
                Slip(upsets / limit, "the other layers left out", "The layers that count are still there."),
            ],
            solution=f"The trip must divide the frequency by $${tex(frequency)}/({tex(limit)}) = "
            rf"{tex(factor)}.$$ So it needs $Q \le {tex(1 / factor, 3)}$.",
        ),
        Count(
            "SIL $n$ is the band of $Q$ from $10^{-(n+1)}$ to below $10^{-n}$. In which does the largest "
            "allowed $Q$ lie?",
            band,
            follows=lambda c: floor(log10(c)),
            hints=["Turn the factor into a $Q$.", "Between which two powers of ten does it lie?"],
            slips=[Slip(band + 1, "the band's other edge", "SIL $n$ lies just *below* $10^{-n}$.")],
            solution=f"${tex(1 / factor, 3)}$ lies between $10^{{-{band + 1}}}$ and $10^{{-{band}}}$, in SIL "
            f"{band}. Not every trip in that band will do: the number is the requirement. Testing the dump "
            "valve would earn its credit, and so ease that requirement.",
        ),
    )


@define(
    "19.8",
    "The annual shutdown",
    vary={
        "surges": [0.2, 0.3, 0.4],
        "trip": [0.03, 0.05, 0.06],
        "valve": [0.02, 0.04, 0.07],
        "wall": [0.1, 0.2],
    },
    section="One calendar",
    level="further",
)
def shutdown(surges: float = 0.3, trip: float = 0.06, valve: float = 0.04, wall: float = 0.2) -> Problem:
    product = surges * (trip / 2) * (valve / 2) ** 2 * wall
    limit = float(f"{0.7 * product:.1g}")
    share = limit / (2 * product)
    return Problem(
        f"A boiler's pressure surges {surges} times a year. Its first layer is a trip, with hidden faults at "
        f"{trip} a year. Its second is a pair of safety valves, of which one is enough, each with {valve} a "
        f"year. If both layers fail the boiler bursts, and a blast wall then fails with probability {wall}, "
        "whatever the date. All faults are independent. The trip and both valves are tested on one day each "
        r"year. Use the hand rule $q(t) = \lambda t$.",
        Quantity(
            "An analyst multiplies the parts' average unavailabilities. What frequency of bursts that "
            "breach the wall does that give?",
            product,
            unit="per year",
            section="Layers of protection",
            hints=[
                r"Each tested part averages $\lambda T/2$.",
                "The trip, both valves and the wall must fail.",
            ],
            slips=[
                peak_for_average(8 * product),
                per_demand(product / surges),
                Slip(product / (valve / 2), "one valve for two", "Both valves must fail."),
                Slip(product / wall, "a branch left out of a sequence", "The wall must fail too."),
            ],
            solution=rf"With $T = 1$ the averages are half the rates: $${surges} \times {tex(trip / 2)} "
            rf"\times {tex(valve / 2)}^2 \times {wall} = {tex(product)}$$ a year. This treats the three "
            "parts as though their tests had nothing to do with each other.",
        ),
        Quantity(
            "Find that frequency with the shared calendar allowed for.",
            2 * product,
            unit="per year",
            follows=lambda a: 2 * a,
            hints=[
                "Multiply the three sawteeth first, and average afterwards.",
                "A cut of $m$ parts on one calendar has the factor $2^m/(m+1)$.",
            ],
            slips=[
                Slip(
                    product * 4 / 3,
                    "the calendar shared within one layer only",
                    "The trip is tested on the same day as the valves, so the cut has three such parts.",
                ),
                Slip(
                    product * 16 / 5,
                    "an untested barrier put on the calendar",
                    "The wall is no worse at the end of the year than at the start.",
                ),
                Slip(product, "the product of the averages", "The three parts are at their worst together."),
            ],
            solution="Three parts of the cut rise with the time since the shutdown, so their product rises "
            "as $t^3$, and averages $T^3/4$, not $T^3/8$. The wall stays as it is. So the frequency is "
            rf"$$2 \times {tex(product)} = {tex(2 * product)}$$ a year.",
        ),
        Quantity(
            f"The limit is ${tex(limit)}$ a year. What is the longest interval between shutdowns that meets "
            "it, in months?",
            12 * share ** (1 / 3),
            unit="months",
            follows=lambda b: 12 * (limit / b) ** (1 / 3),
            hints=["How does the frequency grow with $T$?", "Each tested part brings one factor of $T$."],
            slips=[
                Slip(share ** (1 / 3), "years for months", "That is in years. Multiply by 12."),
                Slip(12 * share, "frequency taken as proportional to T", "It goes as $T^3$."),
                Slip(12 * share ** (1 / 2), "T² for T³", "The trip's $Q$ grows with $T$ too."),
                Slip(
                    12 * (limit / product) ** (1 / 3),
                    "the product of the averages",
                    "The tests still share a calendar. Start from (b).",
                ),
            ],
            solution="The frequency goes as $T^3$, so take a cube root: "
            rf"$$T = 12 \times \Big(\frac{{{tex(limit)}}}{{{tex(2 * product)}}}\Big)^{{1/3}} = "
            rf"{tex(12 * share ** (1 / 3), 4)} \text{{ months.}}$$ A cut of three repays a shorter interval "
            "well: halving it divides the frequency by 8.",
        ),
    )
