"""Demands, layers of protection and the frequency of accidents."""

from math import exp

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch12.hand_rule import NO_HALF, RULE, WHY_HALF, Record, by_hand, either

RUNAWAY = "A runaway is a loss of regulation while the protection is unavailable."


def _runaways(losses: int, protection: Record) -> Quantity:
    demands = losses / protection.years
    return by_hand(
        "Find the frequency of runaways.",
        lambda q: demands * q,
        protection,
        unit="per year",
        hints=[
            "Two things are needed: how often the protection is called on, and how likely it is to be down.",
            f"There are ${losses}/{protection.years}$ demands a year. Multiply by the protection's "
            rf"$\lambda T/2$, with $T = 1/{protection.tests}$ year.",
        ],
        slips=[
            Slip(
                demands * protection.rate,
                "two rates multiplied",
                "That is in units of per year squared. Multiply the demand rate by a *probability*, $Q$.",
            ),
            Slip(protection.q, "the demand rate left out", "That is the chance per demand, not per year."),
            Slip(
                losses * protection.q,
                "a count used as a rate",
                f"The {losses} losses took {protection.years} years.",
            ),
        ],
        solution=f"For the protection, {protection.working}. Demands come ${losses}/{protection.years} = "
        rf"{tex(demands)}$ times a year, so the frequency is ${tex(demands)} \times {tex(protection.q)}$.",
    )


@define(
    "12.7",
    "A reactor's record",
    vary={"losses": [2, 4, 5, 6], "faults": [25, 30, 40, 60], "tests": [365, 730, 1095]},
)
def reactor(years: int = 9, losses: int = 3, faults: int = 50, tests: int = 1095) -> Problem:
    protection, demands = Record(faults, 1, years, tests), losses / years
    return Problem(
        f"In {years} years a reactor's power regulation was lost {losses} times. Each time the protection "
        f"shut it down. Over the same years the protection, tested {protection.schedule}, was found faulty "
        f"{faults} times. {RUNAWAY} A year has 365 days. {RULE}",
        _runaways(losses, protection),
        by_hand(
            "Find the mean time between runaways.",
            lambda q: 1 / (demands * q),
            protection,
            unit="years",
            hints=["Runaways come at a constant average rate.", "The mean time is 1 over the frequency."],
            solution=f"It is $1/({tex(demands * protection.q)})$. No record of {years} years could show this "
            "directly. We can estimate it because its two ingredients are each common enough to count.",
        ),
    )


@define(
    "12.8",
    "Two layers",
    vary={
        "demands": [0.2, 0.4, 0.5, 0.6],
        "protection": [0.003, 0.004, 0.005, 0.008],
        "containment": [0.006, 0.007, 0.01],
    },
)
def two_layers(demands: float = 0.3, protection: float = 0.002, containment: float = 0.005) -> Problem:
    first, second = protection * (1 - containment), (1 - protection) * containment
    both = protection * containment
    return Problem(
        f"A chemical reactor overheats {demands} times a year. It has two independent layers of defence: a "
        f"protection system with average unavailability {protection}, and a containment with {containment}.",
        Quantity(
            "How often does an overheating find exactly one of the two layers unavailable? Make no "
            "approximation.",
            demands * (first + second),
            unit="per year",
            tolerance=0.0005,
            hints=[
                "There are two ways for it to happen, and in each the other layer is working.",
                r"Multiply the demand rate by $Q_1(1-Q_2) + (1-Q_1)Q_2$.",
            ],
            slips=[
                Slip(
                    demands * either(protection, containment),
                    "at least one for exactly one",
                    "That includes the demands that find both layers down.",
                ),
                Slip(first + second, "the demand rate left out", "That is the chance per demand."),
            ],
            shortcuts=[Shortcut(demands * (protection + containment), "the rare-event approximation")],
            solution=rf"${demands} \times ({protection} \times {tex(1 - containment)} + "
            rf"{tex(1 - protection)} \times {containment}) = {demands} \times {tex(first + second)}$.",
        ),
        Quantity(
            "How often does one find both unavailable?",
            demands * both,
            unit="per year",
            hints=["The layers are independent.", "Multiply the demand rate by both unavailabilities."],
            slips=[Slip(both, "the demand rate left out", "That is the chance per demand.")],
            solution=rf"${demands} \times {protection} \times {containment}$. The near misses of (a) are "
            f"about {round((first + second) / both, -1):.0f} times as common, which is why they are worth "
            "recording.",
        ),
        Choice(
            "Which discovery would do most to undermine the answer to (b)?",
            "One power cut can start the overheating and disable both layers",
            options={
                "One power cut can start the overheating and disable both layers": "Then one event defeats "
                "everything, and its own frequency must be added. It could dwarf the product.",
                "The true rate of overheating is half as high again as was thought": "That raises the answer "
                "by half. A failure of independence can raise it a thousandfold.",
                "The two layers were built by different firms, to different designs": "That makes "
                "independence more believable.",
            },
            hints="What allowed you to multiply?",
        ),
    )


@define(
    "12.14",
    "Runaway and release",
    vary={"losses": [3, 4], "faults": [2, 5, 7], "hours": [25, 60, 90], "logic_faults": [2, 3, 5]},
)
def release(
    years: int = 6, losses: int = 2, faults: int = 3, hours: int = 40, logic_faults: int = 4
) -> Problem:
    protection, logic = Record(faults, 1, years, 365), Record(logic_faults, 1, years, 52)
    locks, demands = hours / (8760 * years), losses / years
    open_to_air = either(locks, logic.q)
    return Problem(
        f"A reactor's log for {years} years shows:\n\n- {losses} losses of regulation;\n- {faults} faults in "
        f"the protection, which is tested daily;\n- {hours} h in all with the containment's air locks open;\n"
        f"- {logic_faults} faults in the containment's logic, which is tested weekly.\n\n{RUNAWAY} It causes "
        "a release if the air locks are open or the logic has failed. All these are independent. A year has "
        f"52 weeks, 365 days or 8760 h. {RULE}",
        _runaways(losses, protection),
        by_hand(
            "Find the containment's unavailability.",
            lambda q: either(locks, q),
            logic,
            hints=[
                "The log gives the air locks' time out of action directly. The logic's faults are hidden.",
                rf"The air locks have ${hours}/({years} \times 8760)$. Either cause is enough, as in series.",
            ],
            slips=[
                Slip(locks * logic.q, "series and parallel swapped", "Either cause alone defeats it."),
                Slip(logic.q, "the air locks left out", "Open air locks defeat containment too."),
                Slip(either(locks / 2, logic.q), "a recorded downtime halved", "Those hours were counted."),
            ],
            shortcuts=[Shortcut(locks + logic.q, "the rare-event approximation", accepted=True)],
            solution=rf"The air locks are open for the share ${hours}/{8760 * years} = "
            rf"{tex(locks)}$. For the "
            f"logic, {logic.working}. Containment needs both, so $Q = 1-(1-{tex(locks)})(1-{tex(logic.q)})$.",
        ),
        by_hand(
            "Find the frequency of runaways with a release.",
            lambda first, second: demands * first * either(locks, second),
            protection,
            logic,
            unit="per year",
            hints=["A release needs a runaway first.", "Multiply the answers to (a) and (b)."],
            slips=[
                Slip(demands * 2 * protection.q * open_to_air, NO_HALF, WHY_HALF),
                Slip(demands * open_to_air, "a layer left out", "The protection has to fail as well."),
            ],
            solution=rf"${tex(demands * protection.q)} \times {tex(open_to_air)}$. Each independent layer "
            "multiplies the frequency by its own unavailability.",
        ),
    )


@define(
    "12.16",
    "A frequency is not a probability",
    vary={"years": [4, 5, 8], "losses": [2, 3, 6, 7], "faults": [2, 3, 4, 5]},
)
def frequency_or_probability(years: int = 5, losses: int = 3, faults: int = 2) -> Problem:
    protection, demands = Record(faults, 1, years, 365), losses / years
    runaways = demands * protection.q
    return Problem(
        f"In its first {years} years a reactor lost regulation {losses} times, and daily tests found "
        f"{faults} faults in its protection. {RUNAWAY} Take the rates to be constant, and a year as 365 "
        f"days. {RULE}",
        _runaways(losses, protection),
        Probability(
            "Find the probability of at least one loss of regulation next year.",
            1 - exp(-demands),
            hints=[
                "At a constant rate, the time to the next loss is exponential.",
                f"The chance of none in a year is $e^{{-{tex(demands)}}}$.",
            ],
            slips=[
                Slip(
                    demands,
                    "a rate taken as a probability",
                    "That is the expected number in a year. Some years have two, and more have none.",
                ),
                Slip(demands * exp(-demands), "exactly one for at least one", "Two or more count as well."),
            ],
            solution=f"$1-e^{{-{tex(demands)}}}$. A frequency is close to the chance in one year only when "
            "it is small.",
        ),
        by_hand(
            "Twenty such reactors each run for 40 years. Find the probability of at least one runaway.",
            lambda q: 1 - exp(-800 * demands * q),
            protection,
            hints=[
                "How many runaways are expected in all?",
                "If $m$ are expected, none has chance $e^{-m}$.",
            ],
            slips=[Slip(800 * runaways, "a rate taken as a probability", "That is the expected number.")],
            solution=rf"In 800 reactor-years we expect $800 \times {tex(runaways)} = {tex(800 * runaways)}$, "
            f"so the chance is $1-e^{{-{tex(800 * runaways)}}}$. What is remote for one plant in one year "
            "is not remote for a fleet.",
        ),
    )
