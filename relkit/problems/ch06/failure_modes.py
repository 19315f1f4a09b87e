"""FMEA: rate classes, the criticality grid, design changes and risk priority numbers."""

from typing import Any

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Count, Members, Problem, Quantity, Slip, define
from relkit.practice.definitions import Draw

# Item, mode, severity and effect on the oil supply.
OIL_MODES = (
    ("suction filter", "blocked", 3, "both pumps are starved, and the flow falls"),
    ("suction filter", "draws air", 2, "the oil froths, and the pressure wavers"),
    ("pump", "stops", 1, "none: the other pump takes over"),
    ("pump power", "lost", 4, "both pumps stop, and so does the oil"),
    ("non-return valve", "stuck open", 2, "some oil runs back through the idle pump"),
    ("non-return valve", "stuck shut", 2, "that pump delivers nothing, and the other must be started"),
    ("discharge filter", "leaks", 3, "oil is lost, and the pressure falls"),
    ("discharge filter", "blocked", 3, "the flow falls, whichever pump runs"),
    ("pump gauge", "no reading", 1, "none, but a weak pump may go unnoticed"),
    ("pump gauge", "bursts", 4, "the oil escapes under pressure, and the supply is lost"),
    ("filter gauge", "no reading", 1, "none, but a clogging filter may go unnoticed"),
    ("filter gauge", "bursts", 4, "the oil escapes under pressure, and the supply is lost"),
)
OIL_MTTFS = (6e2, 2e5, 5e3, 2e4, 8e3, 6e8, 5e5, 2e3, 9e3, 8e4, 9e3, 8e4)
OIL_CHANGES = (
    ("a coarse strainer for the suction filter", "1", "down: it blocks far less often"),
    ("isolating valves round each pump", "5, 6", "left: a bad valve is shut off and mended while oil flows"),
    ("one pump on a second power supply", "4", "left: one supply lost stops only one pump"),
    ("twin discharge filters with a changeover", "7, 8", "left: the clean filter takes over"),
    ("an orifice in each gauge's pipe", "10, 12", "left: a burst is only a small leak"),
    ("sealed transducers for the gauges", "10, 12", "down, or off the grid: there is no tube to burst"),
)
CLASSES = r"Rate class 4 is an MTTF below $10^3$ h, 3 below $10^4$ h, 2 below $10^5$ h, and 1 any longer one."


def _rate_class(mttf: float) -> int:
    return 4 if mttf < 1e3 else 3 if mttf < 1e4 else 2 if mttf < 1e5 else 1


def _other_oil_figures(draw: Draw) -> dict[str, Any]:
    """One of four lines is made the clear worst, and the others are kept below it."""
    worst = draw.choice([1, 4, 7, 8])
    mttfs = []
    for line, (_, _, severity, _) in enumerate(OIL_MODES[:10], start=1):
        powers = [2] if line == worst else [4, 4, 5] if severity == 4 else [3, 4, 5]
        mttfs.append(draw.whole(2, 9) * 10.0 ** draw.choice(powers))
    return {"mttfs": (*mttfs, *mttfs[8:]), "asked": draw.choice([2, 3, 5, 6, 9])}


@define(
    "6.4", "A lubricating-oil supply", vary=_other_oil_figures, section="The criticality grid", level="core"
)
def oil_supply(mttfs: tuple[float, ...] = OIL_MTTFS, asked: int = 5) -> Problem:
    lines = range(1, len(OIL_MODES) + 1)
    rate = {line: _rate_class(mttfs[line - 1]) for line in lines}
    severity = {line: OIL_MODES[line - 1][2] for line in lines}
    worst = max(lines, key=lambda line: rate[line] * severity[line])
    severe = [line for line in lines if severity[line] == 4]
    table = markdown_table(
        ["Line", "Item", "Mode", "MTTF, h", "Severity"],
        [(line, *OIL_MODES[line - 1][:2], f"{mttfs[line - 1]:,.0f}", severity[line]) for line in lines],
    )
    products = markdown_table(
        ["Line", *lines],
        [["Rate class", *rate.values()], ["Product", *(rate[line] * severity[line] for line in lines)]],
    )
    effects = "One pump stopping leaves the supply whole; a burst gauge or lost power ends it"
    moves = "The strainer lowers a rate class; the other three lower severities"
    return Problem(
        "A turbine's bearings get their oil through a suction filter, one of two pumps, and a discharge "
        "filter. The second pump stands by. Both run from one power supply, and each has a non-return valve "
        "and a pressure gauge. The discharge filter has a gauge too. "
        f"Severity runs from 1 (slight) to 4 (the worst). {CLASSES}\n\n{table}",
        Count(
            "Which line has the highest product of rate class and severity?",
            worst,
            hints=[
                "Give each line its rate class first.",
                "A *short* MTTF is a *high* class. Multiply each class by its severity.",
            ],
            slips=[
                Slip(
                    rate[worst] * severity[worst],
                    "the product in place of the line",
                    "That is the product. Give the number of its line.",
                ),
                Slip(
                    max(lines, key=lambda line: (5 - rate[line]) * severity[line]),
                    "the scale reversed",
                    "A *short* MTTF is a *high* rate class.",
                ),
            ],
            solution=f"Multiply each rate class by its severity.\n\n{products}\n\nThe highest is line "
            f"{worst}: {OIL_MODES[worst - 1][0]}, {OIL_MODES[worst - 1][1]}.",
        ),
        Members(
            f"Which lines share the cell of rate class {rate[10]} and severity 4?",
            {line for line in severe if rate[line] == rate[10]},
            among=list(lines),
            hints=[
                "Pick out the lines of severity 4.",
                "Keep those whose MTTF is "
                + ("from 10,000 h up to 100,000 h." if rate[10] == 2 else "100,000 h or more."),
            ],
            slips=[
                Slip(
                    {line for line in lines if rate[line] == rate[10]},
                    "severity ignored",
                    "A cell is fixed by both ratings.",
                ),
                Slip(set(severe), "rate class ignored", "A cell is fixed by both ratings."),
            ],
            solution="Severity 4 belongs to "
            + ", ".join(f"line {line} (class {rate[line]})" for line in severe)
            + ". Each of them ends the supply with no other failure.",
        ),
        Count(
            f"What is the rate class of line {asked}?",
            rate[asked],
            hints=[
                "Between which powers of ten does its MTTF lie?",
                "Take the highest class whose limit the MTTF is below.",
            ],
            slips=[
                Slip(
                    5 - rate[asked],
                    "the scale reversed",
                    "A higher class is a more frequent failure, so a shorter MTTF.",
                ),
                Slip(
                    rate[asked] + 1,
                    "a class out by one",
                    "Class 4 ends at 1,000 h, class 3 at 10,000 h and class 2 at 100,000 h.",
                ),
                Slip(
                    rate[asked] - 1,
                    "a class out by one",
                    "Class 4 ends at 1,000 h, class 3 at 10,000 h and class 2 at 100,000 h.",
                ),
            ],
            solution=f"Its MTTF of {mttfs[asked - 1]:,.0f} h is "
            + (
                "at least $10^5$ h."
                if rate[asked] == 1
                else f"below $10^{7 - rate[asked]}$ h, but not below $10^{6 - rate[asked]}$ h."
            )
            + f" That is class {rate[asked]}. Each class up is about ten times as frequent.",
            section="Rate and severity classes",
        ),
        Choice(
            "Write down each mode's effect on the oil supply, with everything else working. Which summary "
            "agrees with your list?",
            effects,
            options={
                effects: "The standby pump covers for the other pump, but not for what they share.",
                "Lost power leaves the supply whole, since the standby pump takes over "
                "from the other": "Both pumps run from the one supply.",
                "No gauge failure touches the supply, since gauges only measure the pressure": "A gauge is "
                "also part of the wall that keeps the oil in. Each *mode* has its own effect.",
                "A blocked filter starves only one pump, so the other keeps up "
                "the full supply": "All the oil passes through both filters, whichever pump runs.",
            },
            hints="Follow the oil from the tank to the bearings, with one fault at a time.",
            solution="Take one fault at a time.\n\n"
            + markdown_table(
                ["Line", "Failure", "Effect on the supply"],
                [
                    (line, f"{item}: {mode}", effect)
                    for line, (item, mode, _, effect) in zip(lines, OIL_MODES, strict=True)
                ],
            ),
            section="From the bottom up: FMEA",
        ),
        Choice(
            "Four changes are proposed: a coarse strainer in place of the suction filter; a second power "
            "supply for one pump; twin discharge filters; and a narrow orifice in each gauge's pipe. How do "
            "they move their lines on the criticality grid?",
            moves,
            options={
                moves: "A strainer blocks less often. The others fail as often as before, but "
                "it matters less.",
                "The orifices lower a severity; the other three lower rate classes": "A line's rate is that "
                "of the *item's* failure. A twin does not make a filter block less often.",
                "The strainer and the orifices lower rate classes; the "
                "others lower severities": "A gauge behind an orifice bursts as often, but lets out far less "
                "oil.",
                "All four lower rate classes, since each makes a loss "
                "of oil rarer": "The class rates the failure mode, not the loss of the supply.",
            },
            hints="For each change, ask: does the item fail less often, or does its failure do less harm?",
            solution="With rate class upwards and severity to the right, these four changes and two others "
            "act as follows.\n\n"
            + markdown_table(["Change", "Lines", "Move"], OIL_CHANGES)
            + "\n\nEvery added valve and filter brings new lines of its own.",
        ),
    )


@define(
    "6.8",
    "What a risk priority number hides",
    vary={"jam": [400, 500, 600, 900], "crack": [1.2e5, 1.5e5, 3e5], "loss": [3e6, 4e6, 6e6]},
    section="What a risk priority number hides",
    level="further",
)
def priority_numbers(jam: float = 800, crack: float = 2e5, loss: float = 5e6) -> Problem:
    # MTTF, severity, detection and the cost of one failure.
    modes = {
        "rope jams": (jam, 2, 3, 500.0),
        "brake slips": (3e4, 3, 3, 4e4),
        "hook cracks": (crack, 4, 4, loss),
    }
    rpn = {name: _rate_class(mttf) * s * d for name, (mttf, s, d, _) in modes.items()}
    yearly = {name: 8760 / mttf * cost for name, (mttf, _, _, cost) in modes.items()}
    table = markdown_table(
        ["Mode", "MTTF, h", "Severity", "Detection", "Cost of one failure, €"],
        [(name, f"{mttf:,.0f}", s, d, f"{cost:,.0f}") for name, (mttf, s, d, cost) in modes.items()],
    )
    hook, rope = yearly["hook cracks"], yearly["rope jams"]
    ranks = "The ratings are ranks, and a step in severity can be a hundredfold in cost"
    return Problem(
        f"A dock crane works all 8,760 hours of the year. Its FMEA rates severity and detection from 1 "
        f"(best) to 4 (worst). {CLASSES}\n\n{table}",
        Count(
            "Find the highest risk priority number of the three.",
            max(rpn.values()),
            hints=["Turn each MTTF into a rate class.", "Multiply rate class, severity and detection."],
            slips=[
                Slip(8, "detection left out", "This sheet rates detection, so it is a third factor."),
                Slip(64, "the scale reversed", "A long MTTF is a *low* rate class."),
                Slip(
                    rpn["hook cracks"],
                    "the most severe for the highest",
                    "That is the hook's. Work out all three.",
                ),
                Slip(9, "the ratings added", "Multiply the three ratings."),
            ],
            solution="Turn each MTTF into a rate class, and multiply by the severity and the detection. "
            + "; ".join(
                rf"{name.capitalize()}: ${_rate_class(mttf)} \times {s} \times {d} = {rpn[name]}$"
                for name, (mttf, s, d, _) in modes.items()
            )
            + ". So the sheet puts the rope first, and the hook last.",
        ),
        Quantity(
            "Find the expected cost of cracked hooks in a year, in euros.",
            yearly["hook cracks"],
            unit="euros per year",
            hints=[
                "A mode occurs on average once in each MTTF.",
                "Multiply 8,760 / MTTF by the cost of one failure.",
            ],
            slips=[
                Slip(loss / crack, "units mixed", "That is the cost for each *hour*."),
                Slip(loss * crack / 8760, "the ratio upside down", "A year holds 8,760 / MTTF failures."),
                Slip(loss, "the rates ignored", "That is the cost of one crack, and most years have none."),
            ],
            solution=f"A mode occurs on average once in each MTTF, so there are $8760/{crack:.0f} = "
            f"{tex(8760 / crack)}$ cracks a year. At €{loss:,.0f} each, they cost €{hook:,.0f} a year on "
            f"average. Most years cost nothing, and about one in {crack / 8760:.0f} costs it all.",
        ),
        Quantity(
            "Divide that by the expected yearly cost of jammed ropes.",
            yearly["hook cracks"] / yearly["rope jams"],
            hints=[
                "Find the rope's yearly cost in the same way.",
                f"The rope jams {number(8760 / jam, 4)} times a year.",
            ],
            slips=[
                Slip(loss / 500, "the rates ignored", "The rope jams far more often than the hook cracks."),
                Slip(rope / hook, "the ratio upside down", "Put the hook's cost on top."),
                Slip(
                    rpn["hook cracks"] / rpn["rope jams"],
                    "ranks taken as measurements",
                    "Divide the costs, and not the risk priority numbers.",
                ),
            ],
            solution=f"The rope jams $8760/{jam:.0f} = {tex(8760 / jam, 4)}$ times a year, which at €500 "
            f"each is €{rope:,.0f}. Cracks cost €{hook:,.0f}, or {number(hook / rope, 3)} times as much. "
            "Yet the hook has the lowest risk priority number of the three, and the rope the highest.",
            follows=lambda b: b / rope,
        ),
        Choice(
            "Why can risk priority numbers put failure modes in a different order from their expected costs?",
            ranks,
            options={
                ranks: "Severity 4 is not twice severity 2. A product of ranks is not an expected loss.",
                "The three ratings ought to be added together, and not multiplied "
                "by each other": "A sum of ranks has the same fault as their product.",
                "The rate classes run the wrong way, so that rare failures get the low numbers": "Rare "
                "failures should get low numbers. Compare the steps in severity with the steps in cost.",
            },
            hints="Compare the ratio of two severities with the ratio of their costs.",
            solution="An expected cost is a rate times a loss, and both are measured. The ratings only put "
            "things in order. Here the hook's severity is twice the rope's, while its loss is "
            f"{loss / 500:,.0f} times as great, so the product of the ranks gives it far too little weight. "
            "Look at every line of the highest severity, whatever its number.",
        ),
    )
