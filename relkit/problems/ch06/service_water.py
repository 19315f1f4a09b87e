"""A plant's service water, without and with backup power."""

from itertools import combinations

from relkit import plots
from relkit.basics.display import markdown_table, number, tex
from relkit.practice import (
    Choice,
    Count,
    MinimalCuts,
    Probability,
    Problem,
    Quantity,
    Shortcut,
    Slip,
    define,
)
from relkit.risk.fault_trees import FaultTree, and_gate, basic_event, or_gate, voting_gate

PUMPS = ("P1", "P2", "P3", "P4")
RARE = "the rare-event approximation"
POWER, PUMP = [5e-6, 6e-6, 9e-6, 2e-5], [4e-4, 5e-4, 8e-4, 1e-3]


def _three_of_four(q: float) -> float:
    return 4 * q**3 * (1 - q) + q**4


def _pump_gate(q: float) -> FaultTree:
    return voting_gate("Too few pumps", 3, *(basic_event(name, q) for name in PUMPS))


@define(
    "6.1",
    "Service water",
    vary={
        "power": POWER,
        "pump": PUMP,
        "control": [1e-4, 2e-4, 3e-4],
        "line": [1e-4, 2e-4, 3e-4],
        "bypass": [4e-4, 5e-4, 7e-4],
    },
    section="Gate by gate",
    level="further",
)
def service_water(
    power: float = 8e-6, pump: float = 6e-4, control: float = 1e-4, line: float = 2e-4, bypass: float = 5e-4
) -> Problem:
    pumps, no_bypass = _three_of_four(pump), line + bypass - line * bypass
    valves = control * no_bypass
    top = 1 - (1 - power) * (1 - pumps) * (1 - valves)
    triples = [set(triple) for triple in combinations(PUMPS, 3)]

    def tree() -> FaultTree:
        lost = or_gate("No bypass", basic_event("L", line), basic_event("B", bypass))
        route = and_gate("No route", basic_event("C", control), lost)
        return or_gate("No service water", basic_event("E", power), _pump_gate(pump), route)

    return Problem(
        f"A plant loses its service water if the electric power fails (E, with probability ${tex(power)}$), "
        f"or if at least three of its four pumps fail (P1 to P4, ${tex(pump)}$ each), or if the control "
        f"valve (C, ${tex(control)}$) fails together with its bypass. The bypass is lost if its line (L, "
        f"${tex(line)}$) or its valve (B, ${tex(bypass)}$) fails. The events are independent.",
        Probability(
            "Find the probability of the top event. Even its smallest branch counts.",
            top,
            tolerance=0.001,
            hints=[
                "No event appears twice, so you may work upwards, gate by gate.",
                "The top gate has three rare inputs. Find each, and add them.",
            ],
            slips=[
                Slip(
                    power, "only the largest cut", "That is the power alone. The other branches add a little."
                ),
                Slip(
                    1 - (1 - power) * (1 - pump**3) * (1 - valves),
                    "no binomial coefficients",
                    "Any three of the four pumps will do, and there are four ways to choose them.",
                ),
                Slip(
                    power + pumps + control * line * bypass,
                    "AND and OR swapped",
                    "The bypass is lost if *either* its line or its valve fails.",
                ),
                Slip(
                    power + valves + 6 * pump**2,
                    "working and failing counts swapped",
                    "Two pumps are enough, so three must fail.",
                ),
                Slip(
                    power + pumps + control + no_bypass,
                    "AND and OR swapped",
                    "The control valve and the bypass must *both* fail.",
                ),
                Slip(power + valves, "a block left out", "The pumps add a little too."),
                Slip(power + pumps, "a block left out", "The valves add a little too."),
            ],
            solution="No event is repeated, so we may work upwards, gate by gate.\n\n"
            + markdown_table(
                ["Event", "Rule", "Probability"],
                [
                    ("no bypass", "$q_L+q_B-q_Lq_B$", no_bypass),
                    ("no route", rf"$q_C \times {tex(no_bypass)}$", valves),
                    ("too few pumps", "$4q^3(1-q)+q^4$", pumps),
                ],
            )
            + f"\n\nThe top gate is an OR of rare events, so to five digits $Q = {tex(power)} + {tex(pumps)} "
            f"+ {tex(valves)} = {tex(top)}$. Nearly all of that is the power.",
        ),
        Count(
            "How many minimal cuts has the tree?",
            1 + len(triples) + 2,
            hints=[
                "The cuts of an OR gate are those of all its inputs together.",
                "In how many ways can you choose the three pumps? And what must fail along with C?",
            ],
            slips=[
                Slip(3, "gates counted as cuts", "A cut is a set of *basic* events. Develop each gate."),
                Slip(8, "not minimal", "All four pumps are a cut, but three of them are enough."),
                Slip(9, "working and failing counts swapped", "Two failed pumps leave two, which is enough."),
                Slip(4, "the vote counted as one cut", "Each choice of three pumps is a cut of its own."),
                Slip(6, "AND and OR swapped", "L and B each make a cut with C."),
            ],
            solution="The top gate is OR, so count the cuts of each input and add. The power gives one. The "
            r"voting gate gives one for each choice of three pumps, $\binom43 = 4$. The AND gate pairs C "
            "with each of the two ways to lose the bypass. That makes $1+4+2 = 7$.",
            section="Minimal cuts",
        ),
        MinimalCuts(
            "List them.",
            [{"E"}, *triples, {"C", "L"}, {"C", "B"}],
            hints=[
                "Start from the top, and replace each gate by its inputs.",
                "An OR gate splits a set into several. An AND gate makes it longer.",
            ],
            slips=[
                Slip(
                    [{"E"}, *triples, {"C", "L", "B"}],
                    "AND and OR swapped",
                    "One of L and B is enough to lose the bypass.",
                ),
                Slip(
                    [{"E"}, set(PUMPS), {"C", "L"}, {"C", "B"}],
                    "the vote taken as parallel",
                    "Three failed pumps are enough.",
                ),
                Slip(
                    [{"E"}, *map(set, combinations(PUMPS, 2)), {"C", "L"}, {"C", "B"}],
                    "working and failing counts swapped",
                    "Two failed pumps leave two, which is enough.",
                ),
            ],
            solution="The top gate splits into {E}, {too few pumps} and {no route}. The second splits into "
            "the four sets of three pumps. The third becomes {C, no bypass}, and splits into {C, L} and {C, "
            "B}.",
            section="Minimal cuts",
        ),
        Probability(
            "Find the probability of the pumps' gate alone.",
            pumps,
            hints=[
                "The number of failed pumps is binomial.",
                "Add the chances that exactly three fail and that all four do.",
            ],
            slips=[
                Slip(pump**3, "no binomial coefficients", "Any three of the four will do."),
                Slip(
                    pumps + 6 * pump**2 * (1 - pump) ** 2,
                    "working and failing counts swapped",
                    "The gate needs three *failures*.",
                ),
                Slip(pump**4, "the vote taken as parallel", "Three failed pumps are enough."),
                Slip(1 - (1 - pump) ** 4, "the vote taken as series", "One failed pump does no harm."),
            ],
            shortcuts=[Shortcut(4 * pump**3, RARE)],
            solution="The number of failed pumps is binomial. Exactly three can fail in four ways, and all "
            f"four in one: $$4q^3(1-q)+q^4 = {tex(pumps)}$$ with $q = {tex(pump)}$. That is only "
            f"{number(100 * pumps / top, 2)}% of the top event, although a pump is far likelier to fail "
            "than the power.",
            section="3: Voting",
        ),
        Choice(
            "There is money for one improvement. Which does most?",
            "A backup source of power",
            options={
                "A backup source of power": f"The power is a cut on its own, and causes "
                f"{100 * power / top:.0f}% of the risk, although it is the most reliable item of all.",
                "A fifth pump beside the four": "The pumps are poor one by one, but it takes three failures. "
                "Look at their share of the top event.",
                "A second bypass round the valve": f"Even a perfect route would remove only "
                f"{number(100 * valves / top, 2)}% of the risk.",
            },
            hints="Rank the cuts, not the basic events.",
            section="Ranking the cuts",
            follows=lambda d: "A fifth pump beside the four" if d > power else "A backup source of power",
            solution="An improvement can remove at most the risk of the cuts that it touches. The power's "
            f"cut has ${tex(power)}$, the pumps' cuts ${tex(pumps, 3)}$ and the valves' ${tex(valves, 3)}$. "
            f"So the power causes {100 * power / top:.0f}% of the risk. It is the most reliable item of "
            "all, but the only one that needs no partner.",
        ),
        figure=lambda: plots.fault_tree(tree()),
    )


@define(
    "6.2",
    "Backup power",
    vary={"power": POWER, "pump": PUMP, "generator": [4e-3, 5e-3, 9e-3], "breaker": [0.015, 0.025, 0.03]},
    section="Repeated events",
    level="challenge",
)
def backup_power(
    power: float = 8e-6,
    pump: float = 6e-4,
    valves: float = 7e-8,
    generator: float = 7e-3,
    breaker: float = 2e-2,
) -> Problem:
    pumps = _three_of_four(pump)
    with_power = pumps + valves - pumps * valves
    backup_works = (1 - generator) * (1 - breaker) * (1 - valves)
    without = 1 - backup_works * (1 - pump) ** 2
    top = (1 - power) * with_power + power * without
    no_backup = power + (1 - power) * with_power
    rare = generator + breaker + 2 * pump
    forgotten = "Without main power, P1 and P2 are *both* needed."

    def tree() -> FaultTree:
        causes = {"G": generator, "K": breaker, "P1": pump, "P2": pump}
        backup = or_gate("Backup fails", *(basic_event(name, q) for name, q in causes.items()))
        both = and_gate("Main and backup lost", basic_event("E", power), backup)
        return or_gate("No service water", _pump_gate(pump), basic_event("V", valves), both)

    return Problem(
        f"A plant's service water needs its valves (V, which fail with probability ${tex(valves)}$) and any "
        f"two of four pumps (P1 to P4, ${tex(pump)}$ each). If the main power fails (E, ${tex(power)}$), a "
        f"generator (G, ${tex(generator)}$) takes over through a breaker (K, ${tex(breaker)}$). It feeds "
        f"only P1 and P2, so then both of those are needed. The events are independent.",
        Probability(
            "Find the probability that the water is lost, by conditioning on the main power.",
            top,
            drift=0.004,
            hints=[
                "Find the chance of losing the water when the main power works, and when it has failed.",
                "With power, only the vote and V matter. Without it, G, K, P1, P2 and V are in series. "
                "Weight the two cases.",
            ],
            slips=[
                Slip(with_power + power * (1 - backup_works), "a block left out", forgotten),
                Slip(
                    power * without,
                    "a case left out",
                    "The water can also be lost while the main power works.",
                ),
                Slip(with_power + without, "the weights left out", "Weight each case by its probability."),
                Slip(
                    with_power + power * generator * breaker,
                    "AND and OR swapped",
                    "The backup is lost if *either* the generator or the breaker fails.",
                ),
                Slip(
                    with_power + power * (1 - backup_works * (1 - pump**2)),
                    "series taken as parallel",
                    "Without main power, P1 and P2 are *both* needed.",
                ),
            ],
            shortcuts=[Shortcut(4 * pump**3 + valves + power * rare, RARE, accepted=True)],
            solution=f"With main power, the water is lost through the pumps, $4q^3(1-q)+q^4 = {tex(pumps)}$, "
            f"or the valves: $Q(1_E) = {tex(with_power)}$. Without it, five things are needed:\n\n"
            f"$$Q(0_E) = 1-(1-q_G)(1-q_K)(1-q)^2(1-q_V) = {tex(without)}.$$\n\n"
            rf"Weight each case by its chance: $$Q = (1-{tex(power)}) \times {tex(with_power)} + "
            rf"{tex(power)} \times {tex(without)} = {tex(top)}.$$",
        ),
        Quantity(
            "Without the generator, any failure of the main power stopped the water. By what factor has the "
            "backup cut the risk?",
            no_backup / top,
            tolerance=0.02,
            drift=0.004,
            hints=[
                "Find the old risk by the same conditioning.",
                "The old design has $Q(0_E) = 1$. Divide its risk by the new one.",
            ],
            slips=[
                Slip(
                    1 / without,
                    "only the largest cut",
                    "That is the gain on the power's share. The valves and pumps are as they were.",
                ),
                Slip(top / no_backup, "the ratio upside down", "Divide the old risk by the new."),
            ],
            solution="Without the generator, a failure of the main power was certain to stop the water. So "
            rf"the old risk was $q_E + (1-q_E)\,Q(1_E) = {tex(no_backup)}$, and the factor is "
            rf"$$\frac{{{tex(no_backup)}}}{{{tex(top)}}} = {tex(no_backup / top, 3)}.$$ The power's own "
            f"share fell {1 / without:.0f}-fold, but the valves and the pumps are as they were.",
            follows=lambda a: no_backup / a,
        ),
        Choice(
            "One item can be made ten times less likely to fail. Which should it be?",
            "The breaker K",
            options={
                "The generator G": f"Its cut {{E, G}} has probability ${tex(power * generator)}$, and there "
                f"is a likelier one.",
                "The breaker K": f"Its cut {{E, K}} has probability ${tex(power * breaker)}$, against "
                f"${tex(valves)}$ for {{V}} and ${tex(power * generator)}$ for {{E, G}}.",
                "The valves V": f"They are a cut on their own, with probability ${tex(valves)}$, against "
                f"${tex(power * breaker)}$ for {{E, K}}. A short cut is not always the likeliest.",
                "The pump P1": f"Its cuts come to only ${tex(power * pump + 3 * pump**3, 3)}$.",
            },
            hints="Work out the probability of the cuts that hold each item.",
            section="Ranking the cuts",
            solution="Making an item ten times better removes nine tenths of every cut that holds it, so "
            f"compare those cuts. K is in {{E, K}}, with ${tex(power * breaker)}$, and G in {{E, G}}, with "
            f"${tex(power * generator)}$. {{V}} has ${tex(valves)}$, and P1's cuts come to "
            f"${tex(power * pump + 3 * pump**3, 3)}$. The breaker leads: a cut of two can be likelier than "
            "a cut of one.",
        ),
        figure=lambda: plots.fault_tree(tree()),
    )
