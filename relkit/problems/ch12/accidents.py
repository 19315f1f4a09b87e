"""Demands, layers of protection and the frequency of accidents."""

from math import exp

from relkit.basics.display import tex
from relkit.practice import Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch12.hand_rule import RULE, Record, by_hand, either, no_half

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
        solution="A runaway needs a demand, and a protection that is down when it comes. Demands come "
        f"$d = {losses}/{protection.years} = {tex(demands)}$ times a year. For the protection, "
        rf"{protection.working}. So the frequency is $$d\,Q = {tex(demands)} \times {tex(protection.q)} "
        rf"= {tex(demands * protection.q)} \text{{ per year}}.$$ A frequency times a probability is "
        "again a frequency.",
    )


@define(
    "12.7",
    "A reactor's record",
    vary={"losses": [2, 4, 5, 6], "faults": [25, 30, 40, 60], "tests": [365, 730, 1095]},
    section="From demands to accidents",
    level="core",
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
            solution="Events that come at a steady frequency are, on average, 1 over that frequency apart: "
            f"$1/({tex(demands * protection.q)})$ years. No record of {years} years could show this "
            "directly. We can estimate it because its two ingredients, demands and faults, are each common "
            "enough to count.",
            follows=lambda a: 1 / a,
            slips=[
                Slip(
                    1 / demands,
                    "the time between demands",
                    "Nearly every loss of regulation is stopped by the protection.",
                ),
                Slip(
                    1 / protection.q,
                    "the demand rate left out",
                    "That is the mean number of demands between runaways, not of years.",
                ),
            ],
        ),
    )


@define(
    "12.14",
    "Runaway and release",
    vary={"losses": [3, 4], "faults": [2, 5, 7], "hours": [25, 60, 90], "logic_faults": [2, 3, 5]},
    section="From demands to accidents",
    level="further",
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
        "a release if the air locks are open or the logic has failed. Take the demands and all the "
        "average unavailabilities to be independent. "
        f"A year has 52 weeks, 365 days or 8760 h. {RULE}",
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
            solution="The air locks' outages were seen and timed, so their share needs no half: "
            f"${hours}/{8760 * years} = {tex(locks)}$. The logic's faults are hidden: {logic.working}. "
            "Either cause defeats the containment, as in series: $$Q = "
            f"1-(1-{tex(locks)})(1-{tex(logic.q)}).$$ The plain sum of the two is almost the same.",
            section="The rate, from test records",
        ),
        by_hand(
            "Find the frequency of runaways with a release.",
            lambda first, second: demands * first * either(locks, second),
            protection,
            logic,
            unit="per year",
            hints=["A release needs a runaway first.", "Multiply the answers to (a) and (b)."],
            slips=[
                no_half(demands * 2 * protection.q * open_to_air),
                Slip(demands * open_to_air, "a layer left out", "The protection has to fail as well."),
                Slip(
                    demands * protection.q * logic.q,
                    "the air locks left out",
                    "Open air locks defeat containment too.",
                ),
                Slip(
                    protection.q * open_to_air,
                    "the demand rate left out",
                    "That is the chance per demand, not per year.",
                ),
            ],
            solution="A release is a runaway that finds the containment unavailable, so multiply (a) by "
            rf"(b): $${tex(demands * protection.q)} \times {tex(open_to_air)}.$$ The containment stops all "
            f"but one runaway in about {1 / open_to_air:.0f}. If each weekly test falls on a daily one, the "
            "two sawteeth share a calendar, and the true figure is a few per cent higher.",
            follows=lambda a, b: a * b,
        ),
    )


@define(
    "12.16",
    "A frequency is not a probability",
    vary={"years": [4, 5, 8], "losses": [2, 3, 6, 7], "faults": [2, 3, 4, 5]},
    section="From demands to accidents",
    level="further",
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
            solution=f"Losses come at the constant rate $d = {tex(demands)}$ a year, so the wait for the "
            "next is exponential. The chance of none in a year is $e^{-d}$, and that of at least one is "
            f"$$1-e^{{-{tex(demands)}}} = {tex(1 - exp(-demands))}.$$ This is less than $d$, which counts a "
            "year with two losses twice. The two are close only when $d$ is small.",
            section="7: The exponential: no ageing",
        ),
        by_hand(
            "Twenty such reactors each run for 40 years. Find the probability of at least one runaway.",
            lambda q: 1 - exp(-800 * demands * q),
            protection,
            hints=[
                "How many runaways are expected in all?",
                "If $m$ are expected, none has chance $e^{-m}$.",
            ],
            slips=[
                Slip(800 * runaways, "a rate taken as a probability", "That is the expected number."),
                Slip(1 - exp(-40 * runaways), "one reactor for the fleet", "There are twenty reactors."),
                Slip(
                    1 - exp(-20 * runaways), "one year for the whole life", "Each reactor runs for 40 years."
                ),
            ],
            solution=r"The fleet runs for $20 \times 40 = 800$ reactor-years, so by (a) we expect $800 "
            rf"\times {tex(runaways)} = {tex(800 * runaways)}$ runaways. As in (b), the chance of at least "
            f"one is $$1-e^{{-{tex(800 * runaways)}}}.$$ What is remote for one plant in one year is not "
            "remote for a fleet.",
            follows=lambda a: 1 - exp(-800 * a),
            section="7: The exponential: no ageing",
        ),
    )
