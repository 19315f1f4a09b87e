"""From a story to a fault tree: a plain one, and one with a repeated event."""

from relkit.basics.display import markdown_table, tex
from relkit.practice import MinimalCuts, Probability, Problem, Shortcut, Slip, Tree, define
from relkit.problems.ch06.from_cuts import CUTS_INDEPENDENT, as_if_independent, chances_of, top_event
from relkit.problems.ch06.service_water import RARE
from relkit.problems.ch06.trees import TWICE

GATE = "AND and OR swapped"
USED_ONCE = "a repeated event used once"


@define(
    "6.12",
    "Frost in the greenhouse",
    vary={
        "frost": [0.2, 0.25, 0.4],
        "pane": [0.002, 0.004, 0.005],
        "gas": [0.06, 0.08],
        "mains": [0.04, 0.1],
    },
    section="From the top down",
    level="core",
)
def greenhouse(frost: float = 0.3, pane: float = 0.003, gas: float = 0.1, mains: float = 0.05) -> Problem:
    q = {"F": frost, "P": pane, "B": 0.03, "G": gas, "H": 0.02, "M": mains}
    no_gas, no_electric = 1 - (1 - q["B"]) * (1 - gas), 1 - (1 - q["H"]) * (1 - mains)
    no_heat = no_gas * no_electric
    cold = 1 - (1 - pane) * (1 - no_heat)
    cuts = [set(cut) for cut in ("FP", "FBH", "FBM", "FGH", "FGM")]
    heaters = "((B or G) and (H or M))"
    return Problem(
        "A grower's seedlings die if there is a frost and the greenhouse is not kept warm. "
        "It has two heaters, and either is enough. One needs its burner and its gas. The other "
        "needs its heating element and the mains. If a pane blows out, not even both together "
        "can keep it warm."
        "\n\n"
        f"On a March night, a frost has probability {frost} and a lost pane {pane}. The burner "
        f"fails with {q['B']}, the gas with {gas}, the element with {q['H']} and the mains "
        f"with {mains}. All are independent.",
        Tree(
            "Build the fault tree for the top event: the seedlings die.",
            f"Seedlings die = F and Cold inside; Cold inside = P or No heat; No heat = {heaters}",
            events={
                "F": "there is a frost",
                "P": "a pane blows out",
                "B": "the burner fails",
                "G": "the gas runs out",
                "H": "the element fails",
                "M": "the mains fails",
            },
            slips=[
                Slip(
                    f"P or {heaters}", "the demand left out", "On a mild night, the seedlings need no heat."
                ),
                Slip(
                    f"P or (F and {heaters})",
                    "a cause joined too high",
                    "A lost pane does harm only in a frost.",
                ),
                Slip(f"F or P or {heaters}", GATE, "A frost does no harm if the greenhouse is warm."),
                Slip(
                    "F and (P or (B and G) or (H and M))",
                    "the logic of working for that of failing",
                    "A heater needs both its parts, so *either* failure stops it. And both heaters "
                    "must stop.",
                ),
                Slip("F and (P or B or G or H or M)", "parallel taken as series", "One heater is enough."),
                Slip(f"F and P and {heaters}", GATE, "A lost pane is enough, even with both heaters on."),
                Slip(
                    f"F and {heaters}",
                    "a cause left out",
                    "The greenhouse also goes cold if a pane blows out.",
                ),
            ],
            hints=[
                "Take one step at a time. What two things must both be true for the seedlings to die?",
                "There are two ways not to be warm. One of them takes the loss of both heaters.",
            ],
            solution="Ask at each step for the immediate causes. The seedlings die of a frost *and* a "
            "cold greenhouse. It is cold if a pane is lost *or* there is no heat. No heat means "
            "that the first heater is out *and* so is the second. Each is out if one part *or* the "
            "other fails. The frost is no fault, but it is a basic event all the same.",
        ),
        MinimalCuts(
            "List the tree's minimal cuts.",
            cuts,
            components=list(q),
            follows=lambda a: a.minimal_cuts(),
            section="Minimal cuts",
            hints=["An AND gate makes a set longer, and an OR gate splits it.", "The frost is in every cut."],
            slips=[
                Slip([cut - {"F"} for cut in cuts], "the demand left out", "Nothing dies without a frost.")
            ],
            solution="The top gate gives {F, cold inside}, which splits into {F, P} and {F, no heat}. "
            "The second takes one of B and G with one of H and M, which makes four cuts of three. "
            "No set holds another, so all five are minimal.",
        ),
        Probability(
            "Find the exact probability that the seedlings die that night.",
            frost * cold,
            follows=lambda a: top_event(a.minimal_cuts(), q),
            section="Gate by gate",
            hints=["No event is repeated in the tree, so work upwards.", r"An OR gate has $1-\prod(1-q_i)$."],
            slips=[
                Slip(cold, "the demand left out", "That is for a night of frost. Multiply by its chance."),
                Slip(frost * no_heat, "a cause left out", "A lost pane also lets in the cold."),
                Slip(
                    pane + (1 - pane) * frost * no_heat,
                    "a cause joined too high",
                    "A lost pane does harm only in a frost.",
                ),
                Slip(as_if_independent(cuts, q), *CUTS_INDEPENDENT),
            ],
            shortcuts=[Shortcut(sum(chances_of(cuts, q)), RARE)],
            solution="No event is repeated, so each gate's inputs are independent.\n\n"
            + markdown_table(
                ["Event", "Rule", "Probability"],
                [
                    ("no gas heat", "$1-(1-q_B)(1-q_G)$", no_gas),
                    ("no electric heat", "$1-(1-q_H)(1-q_M)$", no_electric),
                    ("no heat", "their product", no_heat),
                    ("cold inside", f"$1-(1-q_P)(1-{tex(no_heat)})$", cold),
                ],
            )
            + "\n\n"
            rf"The top gate is AND, so $Q = {frost} \times {tex(cold)} = {tex(frost * cold)}$, "
            f"or about one such night in {1 / (frost * cold):.0f}.",
        ),
    )


@define(
    "6.13",
    "Two ways to keep cool",
    vary={
        "mains": [0.02, 0.03, 0.05],
        "chiller": [0.06, 0.08, 0.1],
        "fan": [0.01, 0.025],
        "battery": [0.12, 0.2],
    },
    section="Repeated events",
    level="core",
)
def server_room(
    mains: float = 0.04, chiller: float = 0.05, fan: float = 0.02, battery: float = 0.15
) -> Problem:
    q = {"M": mains, "C": chiller, "F": fan, "B": battery}
    cuts = [{"C", "F"}, {"M", "F"}, {"M", "B"}]
    without, with_mains = 1 - (1 - fan) * (1 - battery), chiller * fan
    exact = mains * without + (1 - mains) * with_mains
    by_gates = (1 - (1 - chiller) * (1 - mains)) * (1 - (1 - fan) * (1 - mains * battery))
    return Problem(
        "A server room stays cool as long as its chiller or its emergency fan runs. The "
        "chiller runs only from the mains. The fan runs from the same mains or, if that fails, "
        "from a battery."
        "\n\n"
        f"In a heatwave the mains fails with probability {mains}, the chiller with {chiller}, "
        f"the fan with {fan} and the battery with {battery}, all independently.",
        Tree(
            "Build the fault tree for the top event: the room overheats.",
            "Room overheats = No chilling and No air; No chilling = C or M; No air = F or No "
            "power; No power = M and B",
            events={
                "M": "the mains fails",
                "C": "the chiller breaks",
                "F": "the fan breaks",
                "B": "the battery is flat",
            },
            slips=[
                Slip("(C or M) and (F or B)", USED_ONCE, "While the mains works, the fan needs no battery."),
                Slip("C and (F or (M and B))", USED_ONCE, "The chiller needs the mains too."),
                Slip(
                    "M or (C and F)",
                    "the backup left out",
                    "The battery keeps the fan going without the mains.",
                ),
                Slip(
                    "(C or M) and (F or M or B)",
                    GATE,
                    "The fan loses power only if *both* its supplies fail.",
                ),
                Slip(
                    "(C and F) or (M and B)",
                    "the supply taken to feed everything",
                    "The battery cannot run the chiller.",
                ),
                Slip("C or F or M", "parallel taken as series", "Either the chiller or the fan is enough."),
            ],
            hints=[
                "Both ways of cooling must be lost. Develop each on its own.",
                "A machine stops if it breaks or has no power. One event may appear in both branches.",
            ],
            solution="Both ways of cooling must be lost, so the top gate is AND. Each machine stops if "
            "it breaks *or* has no power. For the chiller, that is the mains. For the fan, it is "
            "the mains *and* the battery. There is only one mains, so it has the same name in both "
            "branches: it is a repeated event.",
        ),
        MinimalCuts(
            "List the tree's minimal cuts.",
            cuts,
            components=list(q),
            follows=lambda a: a.minimal_cuts(),
            section="Minimal cuts",
            hints=[
                "Pair each of C and M with each of {F} and {M, B}.",
                "Drop repeats within a set, and strike out any set that holds another.",
            ],
            solution="Pairing the branches gives {C, F}, {C, M, B}, {M, F} and {M, M, B}. The last is "
            "just {M, B}, and so {C, M, B} is struck out: with no power at all, the chiller's own "
            "state does not matter. The repeat has turned a cut of three into a cut of two.",
        ),
        Probability(
            "Find the exact probability that the room overheats.",
            exact,
            follows=lambda b: top_event(b, q),
            hints=[
                "The branches are not independent. Pivot on the repeated event.",
                "Without the mains, everything hangs on the fan and its battery.",
            ],
            slips=[
                Slip(
                    by_gates,
                    TWICE,
                    "The two branches share the mains, so their probabilities don't multiply.",
                ),
                Slip(as_if_independent(cuts, q), *CUTS_INDEPENDENT),
                Slip(
                    mains * without, "a case left out", "Both machines can also break while the mains works."
                ),
                Slip(without + with_mains, "the weights left out", "Weight each case by its probability."),
            ],
            shortcuts=[Shortcut(sum(chances_of(cuts, q)), RARE)],
            solution="Pivot on the mains. Without it the chiller is out, and the room is lost if the "
            rf"fan or the battery fails: $1-{tex(1 - fan)} \times {tex(1 - battery)} = "
            rf"{tex(without)}$. With it, both machines must break: ${chiller} \times {fan} = "
            rf"{tex(with_mains)}$. So $$Q = {mains} \times {tex(without)} + {tex(1 - mains)} "
            rf"\times {tex(with_mains)} = {tex(exact)}.$$ Working gate by gate gives "
            f"${tex(by_gates, 3)}$, which is {exact / by_gates:.1f} times too small.",
        ),
    )
