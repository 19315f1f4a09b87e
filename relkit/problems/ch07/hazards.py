"""Constant rates, and the way from a hazard to a reliability and back."""

from math import exp, log, sqrt

from relkit.basics.display import tex
from relkit.practice import Choice, Draw, Formula, Probability, Problem, Quantity, Shortcut, Slip, define

CONDITIONAL = r"It is a conditional probability: a further $t$ from age $a$ has $R(a+t)/R(a)$."


def age_not_conditioned_on(value: float) -> Slip:
    return Slip(
        value,
        "not conditioning on the age reached",
        "That is the chance as seen when the item was new. It is known to have survived, so divide by the "
        "reliability at its present age.",
    )


def age_ignored(value: float) -> Slip:
    return Slip(
        value,
        "a used item taken as new",
        "That is the figure for a new item. Age can be ignored only when the hazard is constant.",
    )


def _logbook(draw: Draw) -> dict:
    return {
        "starts": (0, 10 * draw.whole(10, 30), 10 * draw.whole(35, 55)),
        "now": 100 * draw.whole(6, 12),
        "failures": draw.whole(4, 11),
        "run": draw.choice([48, 72, 120, 150]),
    }


@define("7.1", "A rate from the logbook", vary=_logbook)
def logbook(starts: tuple = (0, 220, 400), now: int = 600, failures: int = 6, run: int = 100) -> Problem:
    hours = [now - start for start in starts]
    total = sum(hours)
    rate, too_low = failures / total, failures / (3 * now)

    def all_from_the_start(value: float) -> Slip:
        why = f"That credits all three with {now} h. Two of them started late, and could not fail until then."
        return Slip(value, "every unit counted from time 0", why)

    return Problem(
        f"A factory starts three identical compressors when its clock reads 0, {starts[1]} and {starts[2]} "
        f"h. Each then runs without a break: a failure is repaired at once. When the clock reads {now} h, "
        f"they have had {failures} failures between them. Take the failure rate to be constant.",
        Quantity(
            "Find their total operating time.",
            total,
            unit="h",
            hints=["For how long has each one been able to fail?", f"The second has run for {hours[1]} h."],
            slips=[
                all_from_the_start(3 * now),
                Slip(now, "clock time for operating time", "Two running for an hour give two hours."),
                Slip(sum(starts), "starting times added", "Those are the hours in which they did *not* run."),
            ],
            solution=f"Each has run from its own start until now: ${' + '.join(map(str, hours))}$ hours.",
        ),
        Quantity(
            "Estimate the failure rate of one compressor.",
            rate,
            unit="per h",
            hints=["A rate is failures per hour at risk.", "Divide the number of failures by (a)."],
            slips=[
                all_from_the_start(too_low),
                Slip(failures / now, "clock time for operating time", "That is for the whole factory."),
                Slip(1 / rate, "rate and mean confused", "That is hours per failure. Turn it over."),
            ],
            solution=rf"$\hat\lambda = {failures}/{total}$. It does not matter which compressor had which "
            "failure, since at a constant rate every running hour is like every other.",
        ),
        Quantity(
            "Estimate its mean time between failures.",
            total / failures,
            unit="h",
            hints=["How many running hours were there for each failure?", r"It is $1/\lambda$."],
            slips=[
                all_from_the_start(1 / too_low),
                Slip(now / failures, "clock time for operating time", "That is for the whole factory."),
            ],
            solution=rf"$1/\hat\lambda = {total}/{failures}$.",
        ),
        Probability(
            f"Find the probability that the first compressor runs the next {run} h without a failure.",
            exp(-rate * run),
            hints=["Does its age matter, at a constant rate?", r"Use $R(t) = e^{-\lambda t}$ with (b)."],
            slips=[
                all_from_the_start(exp(-too_low * run)),
                age_not_conditioned_on(exp(-rate * (now + run))),
                Slip(
                    exp(-3 * rate * run), "all units for one", "That is the chance that none of three fails."
                ),
            ],
            shortcuts=[Shortcut(1 - rate * run, "the first-order approximation 1 − λt")],
            solution=rf"The past does not count, so $R = \exp(-{tex(rate)} \times {run}) = "
            rf"e^{{-{tex(rate * run)}}}$.",
        ),
    )


@define(
    "7.2",
    "Twice as long",
    vary={"t": [20, 30, 40, 80, 100, 200, 250, 500], "r": [0.7, 0.75, 0.8, 0.85, 0.95]},
)
def twice_as_long(t: int = 50, r: float = 0.9) -> Problem:
    mean = -t / log(r)
    return Problem(
        f"A sensor has an exponential life, and lasts {t} h with probability {r}.",
        Probability(
            f"Find the probability that it lasts {2 * t} h.",
            r**2,
            hints=[
                f"You do not need the rate. Think of two spells of {t} h.",
                "A sensor that survives the first spell begins the second as good as new.",
            ],
            slips=[
                Slip(
                    r / 2, "reliability taken as proportional to time", "Reliabilities multiply over spells."
                ),
                Slip(
                    2 * r - 1, "failure probabilities added", "Only survivors can fail in the second spell."
                ),
            ],
            solution=rf"$R({2 * t}) = e^{{-{2 * t}\lambda}} = (e^{{-{t}\lambda}})^2 = {r}^2$.",
        ),
        Probability(
            f"One sensor has already run for {10 * t} h. Find the probability that it lasts {t} h more.",
            r,
            hints=[CONDITIONAL, rf"Write $R({11 * t})$ and $R({10 * t})$ as powers of {r}."],
            slips=[age_not_conditioned_on(r**11)],
            solution=f"$R({11 * t})/R({10 * t}) = {r}^{{11}}/{r}^{{10}}$, just as for a new sensor.",
        ),
        Quantity(
            "Find the mean life.",
            mean,
            unit="h",
            hints=["Now you do need the rate.", rf"Solve $e^{{-{t}\lambda}} = {r}$, and take $1/\lambda$."],
            slips=[Slip(mean * log(2), "median and mean confused", "By that time half have failed.")],
            shortcuts=[Shortcut(t / (1 - r), "the first-order approximation F ≈ λt")],
            solution=rf"$\lambda = -\ln {r}/{t} = {tex(1 / mean)}$ per h, and the mean is $1/\lambda$.",
        ),
    )


@define(
    "7.7",
    "From reliability to everything else",
    vary={"end": [9, 10, 14, 15, 16, 18, 20, 24, 30], "age": [2, 4, 5, 6]},
)
def everything_else(end: int = 12, age: int = 3) -> Problem:
    left = end - age
    return Problem(
        f"A sacrificial anode on a ship's hull has $R(t) = (1-t/{end})^2$, for $t$ from 0 to {end} years. "
        "None lasts longer.",
        Formula(
            "Write its density.",
            f"2*({end}-t)/{end**2}",
            variables={"t": (0.5, end - 1)},
            hints=["The density is the rate at which $R$ falls.", "$f(t) = -R'(t)$. Use the chain rule."],
            slips=[Slip(f"2*(1-t/{end})", "the chain rule forgotten", f"The bracket has slope $-1/{end}$.")],
            solution=rf"$f(t) = -R'(t) = \frac{{2}}{{{end}}}(1-t/{end})$, which falls steadily to 0.",
        ),
        Formula(
            "Write its hazard.",
            f"2/({end}-t)",
            variables={"t": (0.5, end - 1)},
            hints=["The hazard counts failures among the survivors only.", "$h(t) = f(t)/R(t)$."],
            slips=[
                Slip(f"2*({end}-t)/{end**2}", "density and hazard confused", "Divide by the share left."),
                Slip(f"-2*ln(1-t/{end})", "hazard and cumulative hazard confused", "Differentiate that."),
            ],
            solution=f"Divide (a) by $(1-t/{end})^2$. The density falls and the hazard rises without limit: "
            "few anodes fail late, because few are left, but those few are in great danger.",
        ),
        Quantity(
            "Find its mean life.",
            end / 3,
            unit="years",
            hints=["The mean is an area.", f"Integrate $R(t)$ from 0 to {end}."],
            slips=[Slip(end * (1 - sqrt(0.5)), "median and mean confused", "By that time half have failed.")],
            solution=rf"$\int_0^{{{end}}} (1-t/{end})^2\,dt = {end}/3$.",
        ),
        Quantity(
            f"Find the mean life left to an anode that still works at {age} years.",
            left / 3,
            unit="years",
            hints=[
                "Only the part of the curve beyond that age matters, and it must be scaled to start at 1.",
                f"Integrate $R(t)$ from {age} to {end}, and divide by $R({age})$.",
            ],
            slips=[
                Slip(
                    end / 3 - age, "the age taken from the mean", "The mean includes anodes that died young."
                ),
                age_not_conditioned_on(left**3 / (3 * end**2)),
                age_ignored(end / 3),
            ],
            solution=rf"The area beyond {age} is ${left}^3/(3 \times {end}^2)$, and $R({age}) = "
            rf"{left}^2/{end}^2$. Their ratio is ${left}/3$.",
        ),
    )


@define(
    "7.11",
    "Burn-in",
    vary={"early": [0.001, 0.0015, 0.002, 0.0025, 0.003, 0.0035, 0.004], "burn": [25, 49, 64, 144, 196]},
)
def burn_in(early: float = 0.002, burn: int = 100) -> Problem:
    steady, use = 1e-5, 1000

    def spent(t: float) -> float:
        return 2 * early * sqrt(t) + steady * t

    hazard_at_end = early / sqrt(use) + steady
    further = spent(burn + use) - spent(burn)
    return Problem(
        rf"A power supply has the hazard $h(t) = {early}/\sqrt{{t}} + {tex(steady)}$ per hour, with $t$ in "
        f"hours. The first term comes from faults in manufacture. A customer needs it for {use} h.",
        Formula(
            "Write its cumulative hazard.",
            f"{tex(2 * early)}*sqrt(t)+0.00001*t",
            variables={"t": (10, 5000)},
            hints=["Add up the hazard from age 0 to age $t$.", r"The integral of $1/\sqrt t$ is $2\sqrt t$."],
            slips=[
                Slip(
                    f"{early}*sqrt(t)+0.00001*t", "hazard times time", "The hazard changes, so integrate it."
                )
            ],
            solution=r"$H(t) = \int_0^t h(u)\,du$, term by term. It is finite although $h(0)$ is not.",
        ),
        Probability(
            f"Find the probability that a new supply **fails** within {use} h.",
            1 - exp(-spent(use)),
            hints=["Reliability follows from the cumulative hazard.", "$F(t) = 1-e^{-H(t)}$."],
            slips=[
                Slip(1 - exp(-hazard_at_end * use), "hazard times time", "The hazard was higher earlier on.")
            ],
            shortcuts=[Shortcut(spent(use), "the first-order approximation F ≈ H")],
            solution=f"$H({use}) = {tex(spent(use))}$, and $F = 1-e^{{-H}}$.",
        ),
        Probability(
            f"The maker runs every supply for {burn} h, and sells the survivors. Find the probability that "
            f"one of these fails within the customer's {use} h.",
            1 - exp(-further),
            drift=0.004,
            hints=[CONDITIONAL, f"The hazard that it faces adds up to $H({burn + use}) - H({burn})$."],
            slips=[
                age_not_conditioned_on(1 - exp(-spent(burn + use))),
                age_not_conditioned_on(exp(-spent(burn)) - exp(-spent(burn + use))),
                age_ignored(1 - exp(-spent(use))),
                Slip(
                    1 - exp(spent(burn) - spent(use)),
                    "the mission ended too early",
                    f"The customer's hours run from age {burn} to age {burn + use}.",
                ),
            ],
            solution=f"$H({burn + use}) - H({burn}) = {tex(spent(burn + use))} - {tex(spent(burn))} = "
            f"{tex(further)}$, so $F = 1-e^{{-{tex(further)}}}$. The maker pays for this by losing "
            f"{1 - exp(-spent(burn)):.1%} of the supplies in the factory.",
        ),
        Choice(
            "Would the same treatment help the buyers of a part with a constant hazard?",
            "No: the survivors are just like new parts",
            options={
                "No: the survivors are just like new parts": "Burn-in helps only where the hazard falls.",
                "No: the survivors are worse than new parts": "That needs a hazard that rises.",
                "Yes: the weakest parts have been removed": "At a constant hazard no part is weaker than "
                "another. Those that failed were unlucky.",
            },
            hints="Compare $H(a+t) - H(a)$ with $H(t)$.",
        ),
    )
