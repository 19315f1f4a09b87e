"""Constant rates, and the way from a hazard to a reliability and back."""

from math import exp, log, sqrt

from relkit.basics.display import tex
from relkit.practice import Choice, Draw, Formula, Probability, Problem, Quantity, Shortcut, Slip, define

CONDITIONAL = r"It is a conditional probability: a further $t$ from age $a$ has $R(a+t)/R(a)$."


def age_not_conditioned_on(value: object) -> Slip:
    return Slip(
        value,
        "not conditioning on the age reached",
        "That is the chance as seen when the item was new. It is known to have survived, so divide by the "
        "reliability at its present age.",
        section="Used items",
    )


def age_ignored(value: object) -> Slip:
    return Slip(
        value,
        "a used item taken as new",
        "That is the figure for a new item. Age can be ignored only when the hazard is constant.",
        section="Used items",
    )


def hazard_times_time(value: object, why: str) -> Slip:
    return Slip(value, "hazard times time", why, section="From hazard to reliability")


def _logbook(draw: Draw) -> dict:
    return {
        "starts": (0, 10 * draw.whole(10, 30), 10 * draw.whole(35, 55)),
        "now": 100 * draw.whole(6, 12),
        "failures": draw.whole(4, 11),
        "run": draw.choice([48, 72, 120, 150]),
    }


@define(
    "7.1",
    "A rate from the logbook",
    vary=_logbook,
    section="A rate from operating time",
    level="core",
)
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
            solution="A compressor can fail only while it runs, so count each one's hours from its own "
            f"start until the clock reads {now}: $${now} + ({now}-{starts[1]}) + ({now}-{starts[2]}) = "
            f"{' + '.join(map(str, hours))}.$$ Repairs take no time, so nothing comes off for them.",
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
            solution=r"A rate is failures per hour at risk: $$\hat\lambda = "
            rf"\frac{{\text{{failures}}}}{{\text{{operating time}}}} = \frac{{{failures}}}{{{total}}} = "
            f"{tex(rate)}.$$ It does not matter which compressor had which failure, since at a constant "
            "rate every running hour is like every other.",
            follows=lambda a: failures / a,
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
            solution=r"Turn the rate over, to get running hours per failure: $1/\hat\lambda = "
            f"{total}/{failures}$. That is for one compressor. With all three running, the factory sees a "
            "failure three times as often.",
            follows=lambda b: 1 / b,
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
            solution=f"At a constant rate the past does not count, so only the next {run} h enter: $$R = "
            rf"e^{{-\lambda t}} = \exp(-{tex(rate)} \times {run}) = e^{{-{tex(rate * run)}}}.$$ The newest "
            "compressor has just the same chance.",
            follows=lambda b: exp(-b * run),
            section="The exponential: no ageing",
        ),
    )


@define(
    "7.2",
    "Twice as long",
    vary={"t": [20, 30, 40, 80, 100, 200, 250, 500], "r": [0.7, 0.75, 0.8, 0.85, 0.95]},
    section="The exponential: no ageing",
    level="core",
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
            solution=f"The sensor must get through two spells of {t} h, and a survivor begins the second as "
            rf"good as new. So the chances multiply: $$R({2 * t}) = e^{{-{2 * t}\lambda}} = "
            rf"(e^{{-{t}\lambda}})^2 = {r}^2.$$",
        ),
        Probability(
            f"One sensor has already run for {10 * t} h. Find the probability that it lasts {t} h more.",
            r,
            hints=[CONDITIONAL, rf"Write $R({11 * t})$ and $R({10 * t})$ as powers of {r}."],
            slips=[age_not_conditioned_on(r**11)],
            solution=f"Divide the chance of reaching {11 * t} h by that of reaching {10 * t} h. Each spell "
            rf"of {t} h gives a factor of {r}, as in (a), so $$\frac{{R({11 * t})}}{{R({10 * t})}} = "
            rf"\frac{{{r}^{{11}}}}{{{r}^{{10}}}} = {r}.$$ Few sensors get this far, but those that do are "
            "as good as new.",
        ),
        Quantity(
            "Find the mean life.",
            mean,
            unit="h",
            hints=["Now you do need the rate.", rf"Solve $e^{{-{t}\lambda}} = {r}$, and take $1/\lambda$."],
            slips=[Slip(mean * log(2), "median and mean confused", "By that time half have failed.")],
            shortcuts=[Shortcut(t / (1 - r), "the first-order approximation F ≈ λt")],
            solution=rf"The mean is $1/\lambda$, so find the rate. Taking logarithms of $e^{{-{t}\lambda}} "
            rf"= {r}$ gives $$\lambda = \frac{{-\ln {r}}}{{{t}}} = {tex(1 / mean)}$$ per h, and the mean is "
            f"$1/({tex(1 / mean)})$. Only 37% of the sensors last that long.",
        ),
    )


@define(
    "7.7",
    "From reliability to everything else",
    vary={"end": [9, 10, 14, 15, 16, 18, 20, 24, 30], "age": [2, 4, 5, 6]},
    section="The hazard",
    level="core",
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
            solution="The density is the speed at which $R$ falls. By the chain rule, the square gives "
            f"$2(1-t/{end})$ and the bracket gives $-1/{end}$, so $$f(t) = -R'(t) = "
            rf"\frac{{2}}{{{end}}}\left(1-\frac{{t}}{{{end}}}\right).$$ It falls steadily to 0.",
            section="A life is a random time",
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
            solution=r"Divide the density by the share still working: $$h(t) = \frac{f(t)}{R(t)} = "
            rf"\frac{{(2/{end})(1-t/{end})}}{{(1-t/{end})^2}} = \frac{{2}}{{{end}-t}}.$$ The density falls "
            "and the hazard rises without limit: few anodes fail late, because few are left, but those few "
            "are in great danger.",
            follows=lambda a: f"{a}/(1-t/{end})^2",
        ),
        Quantity(
            "Find its mean life.",
            end / 3,
            unit="years",
            hints=["The mean is an area.", f"Integrate $R(t)$ from 0 to {end}."],
            slips=[Slip(end * (1 - sqrt(0.5)), "median and mean confused", "By that time half have failed.")],
            solution=f"The mean is the area under $R$, which ends at {end}. Put $u = 1-t/{end}$, so that "
            rf"$dt = -{end}\,du$: $$\int_0^{{{end}}} (1-t/{end})^2\,dt = {end}\int_0^1 u^2\,du = "
            rf"\frac{{{end}}}{{3}}.$$ The average anode lasts a third as long as the best can.",
            section="One number for a life",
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
            solution=f"Take the area beyond age {age}, and divide by the share that gets there. As in (c), "
            rf"the area is ${end}\,u^3/3$, now with $u = {left}/{end}$, and $R({age}) = u^2$. So $$m({age}) "
            rf"= \frac{{{end}\,u^3/3}}{{u^2}} = \frac{{{end}\,u}}{{3}} = \frac{{{left}}}{{3}}.$$ Each year "
            "survived takes only four months off the mean life left.",
            section="The life that is left",
        ),
    )


@define(
    "7.11",
    "Burn-in",
    vary={"early": [0.001, 0.0015, 0.002, 0.0025, 0.003, 0.0035, 0.004], "burn": [25, 49, 64, 144, 196]},
    section="The bathtub curve",
    level="challenge",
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
            slips=[hazard_times_time(f"{early}*sqrt(t)+0.00001*t", "The hazard changes, so integrate it.")],
            solution=r"Integrate the hazard term by term. The integral of $1/\sqrt u$ is $2\sqrt u$, so "
            rf"$$H(t) = \int_0^t \left(\frac{{{early}}}{{\sqrt u}} + {tex(steady)}\right) du = "
            rf"{tex(2 * early)}\sqrt t + {tex(steady)}\,t.$$ It is finite although $h(0)$ is not.",
            section="From hazard to reliability",
        ),
        Probability(
            f"Find the probability that a new supply **fails** within {use} h.",
            1 - exp(-spent(use)),
            hints=["Reliability follows from the cumulative hazard.", "$F(t) = 1-e^{-H(t)}$."],
            slips=[hazard_times_time(1 - exp(-hazard_at_end * use), "The hazard was higher earlier on.")],
            shortcuts=[Shortcut(spent(use), "the first-order approximation F ≈ H")],
            solution=f"Put $t = {use}$ in (a): $H = {tex(2 * early * sqrt(use))} + {tex(steady * use)} = "
            f"{tex(spent(use))}$. Then $$F = 1-e^{{-H}} = 1-e^{{-{tex(spent(use))}}}.$$ Most of that risk "
            "comes from the faults in manufacture.",
            follows=lambda a: 1 - exp(-a(t=use)),
            section="From hazard to reliability",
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
                Slip(
                    1 - exp(-further - steady * burn),
                    "the burn-in charged to the customer",
                    f"Take off the whole of $H({burn})$, with its constant term. The supply has survived "
                    "both causes.",
                ),
            ],
            solution=f"The customer gets a supply aged {burn} h, and meets only the hazard from there to "
            f"{burn + use} h: $$H({burn + use}) - H({burn}) = {tex(spent(burn + use))} - {tex(spent(burn))} "
            f"= {tex(further)}.$$ So $F = 1-e^{{-{tex(further)}}}$, which is less than (b). The maker pays "
            f"for this by losing {1 - exp(-spent(burn)):.1%} of the supplies in the factory.",
            follows=lambda a: 1 - exp(a(t=burn) - a(t=burn + use)),
            section="Used items",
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
            solution=r"With a constant hazard, $H(a+t)-H(a) = \lambda t$ whatever the age $a$. So the "
            "survivors are just like new parts, and the maker would lose some for nothing. Burn-in helps "
            "only where the hazard falls.",
        ),
    )
