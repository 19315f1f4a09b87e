"""Lasting a mission: from a given age, or on a stock of spares."""

from itertools import accumulate
from math import ceil, exp, factorial, log
from statistics import NormalDist

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Count, Formula, Probability, Problem, Quantity, Slip, define

UNCONDITIONAL = "not conditioning on the age reached"
AS_NEW = "a used item taken as new"
WEAR_ONLY = "random failures left out"


@define(
    "14.1",
    "An ageing transmitter",
    vary={
        "rate": [2e-6, 4e-6, 5e-6, 8e-6],
        "age": [42000, 44000, 46000, 47000],
        "mission": [500, 1500, 2000],
    },
)
def transmitter(rate: float = 1e-6, age: int = 45000, mission: int = 1000) -> Problem:
    mean, sd, phi = 50000, 5000, NormalDist().cdf
    z_start, z_end = (mean - age) / sd, (mean - age - mission) / sd
    chance, wear = exp(-rate * mission), phi(z_end) / phi(z_start)
    zs = sorted({z_start, z_end, z_start + mission / sd})
    table = markdown_table(["$z$", *map(number, zs)], [[r"$\Phi(z)$", *(f"{phi(z):.6f}" for z in zs)]])
    known = f"It is known to be working at {age} h, so divide by the probability of getting that far."
    return Problem(
        f"A radar's transmitter suffers random failures at ${tex(rate)}$ per hour. Independently, it wears "
        f"out at an age that is normal, with mean {mean} h and standard deviation {sd} h. One is still "
        f"working at {age} h.\n\n{table}",
        Probability(
            f"Find its reliability for a further {mission} h.",
            chance * wear,
            hints=[
                "It must escape both causes. For which of them does its age matter?",
                rf"Wear-out alone has $R_w(t) = \Phi\big(({mean}-t)/{sd}\big)$. You need "
                rf"$R_w({age + mission})/R_w({age})$.",
            ],
            slips=[
                Slip(chance * phi(z_end), UNCONDITIONAL, known),
                Slip(
                    exp(-rate * (age + mission)) * phi(z_end),
                    UNCONDITIONAL,
                    f"That is a new one's chance of reaching {age + mission} h. {known}",
                ),
                Slip(
                    chance * (1 - phi(z_start) + phi(z_end)),
                    UNCONDITIONAL,
                    f"The area under the density is the risk for a *new* one. {known}",
                ),
                Slip(wear, WEAR_ONLY, "Random failures go on during wear-out."),
                Slip(chance, AS_NEW, "At this age, wear-out is the larger risk."),
            ],
            solution=rf"The causes are in series, so their reliabilities multiply: "
            rf"$$e^{{-{tex(rate * mission)}}} \times \frac{{\Phi({tex(z_end)})}}{{\Phi({tex(z_start)})}} = "
            rf"{tex(chance)} \times {tex(wear, 6)}.$$",
        ),
        Quantity(
            "By what factor would fitting a new transmitter divide the risk of failing on this mission?",
            (1 - chance * wear) / (1 - chance),
            hints=[
                "How many standard deviations is a new one from wearing out?",
                "Compare the two probabilities of *failure*.",
            ],
            slips=[
                Slip(
                    1 / wear,
                    "reliabilities compared, not risks",
                    "Take each reliability from 1 before you divide.",
                )
            ],
            solution=rf"A new one is more than 9 standard deviations from wear-out, so only random failures "
            rf"count. The risk falls from ${tex(1 - chance * wear)}$ to $1-e^{{-{tex(rate * mission)}}} = "
            rf"{tex(1 - chance)}$.",
        ),
    )


@define("14.2", "What replacement can do")
def reasons() -> Problem:
    return Problem(
        "An airport has runway lamps, which wear out, and surge protectors, whose lives are exponential. It "
        "also has a standby generator, which is dormant until the mains fail.",
        Choice(
            "The lamps and the generator are both nearing wear-out. Which set of measures keeps their "
            "mission reliability up?",
            "Replace early, add redundancy, test the generator more often",
            options={
                "Replace early, add redundancy, test the generator more often": "Replacement goes back to a "
                "low hazard. Redundancy lets the mission survive a failure. Tests shorten the time for which "
                "a dormant fault lies hidden.",
                "Burn in new units, add redundancy, test the generator less often": "Burn-in removes *early* "
                "failures and uses up life. Fewer tests leave a fault hidden for longer.",
                "Keep the proven units, stock more spares, repair them faster": "A unit near wear-out is "
                "worse than a new one, however well it has served. Spares and quick repair shorten an "
                "outage, but do not prevent it.",
            },
            hints=["Ask of each measure whether it makes a failure *during the mission* less likely."],
        ),
        Choice(
            "Why does replacing the surge protectors early gain nothing?",
            "A used one that works is as good as a new one",
            options={
                "A used one that works is as good as a new one": r"The hazard is constant, so $R(t \mid a) = "
                r"e^{-\lambda t}$ at every age $a$. The exchange costs money and changes nothing.",
                "They fail too seldom for it to be worth the cost": "It would gain nothing even if they "
                "failed every week and replacements were free.",
                "A new one is more likely to fail than a used one": "That describes a falling hazard, for "
                "which early replacement does harm.",
                "Most of them fail before they reach their mean life": "True, 63% do. But that share would "
                "not stop replacement from helping, if the hazard were rising.",
            },
            hints=["Write down the chance of lasting a further time $t$ from age $a$."],
        ),
    )


@define(
    "14.6",
    "Spares for the winter",
    vary={
        "units": [6, 8, 10, 15],
        "mttf": [15000, 18000, 25000],
        "hours": [4400, 5800, 6500],
        "percent": [95, 98, 99],
    },
)
def winter_spares(units: int = 12, mttf: int = 20000, hours: int = 5000, percent: int = 95) -> Problem:
    mean = units * hours / mttf
    terms = [exp(-mean) * mean**k / factorial(k) for k in range(30)]
    totals = list(accumulate(terms))
    usual, needed = ceil(mean), next(k for k, total in enumerate(totals) if total >= percent / 100)
    return Problem(
        f"An Antarctic station runs {units} identical heater fans, each with an exponential life of mean "
        f"{mttf} h. A failed fan is replaced at once from the store, where spares do not deteriorate. No "
        f"ship can call for {hours} h.",
        Quantity(
            "How many failures are expected before the ship comes?",
            mean,
            hints=[
                "Find the rate at which the station as a whole uses fans.",
                f"There are always {units} running, each at rate 1/{mttf}.",
            ],
            slips=[
                Slip(
                    hours / mttf,
                    "one unit's rate used for the whole group",
                    f"All {units} draw on the one store.",
                ),
                Slip(
                    units * (1 - exp(-hours / mttf)),
                    "replacements that never fail",
                    "The replacements can fail as well.",
                ),
            ],
            solution=rf"The count is Poisson, with mean $m = n\lambda t = {units} \times {hours}/{mttf}$.",
        ),
        Probability(
            f"The storekeeper orders {usual} spares. How likely are they to be enough?",
            totals[usual],
            hints=[
                "For which numbers of failures is the stock enough?",
                rf"Add $e^{{-m}} m^k/k!$ for $k$ from 0 to {usual}.",
            ],
            slips=[
                Slip(
                    totals[usual - 1],
                    "the last spare not counted",
                    f"With exactly {usual} failures, every fan is still replaced.",
                ),
                Slip(terms[usual], "exactly k", "Fewer failures will do as well."),
            ],
            solution=rf"$P(N \le {usual}) = "
            + " + ".join(tex(term, 4) for term in terms[: usual + 1])
            + "$.",
        ),
        Count(
            f"What is the smallest stock that is enough with probability at least {percent}%?",
            needed,
            unit="spares",
            hints=[
                "Go on adding terms until the sum reaches the target.",
                "Each term is the one before, times $m/k$.",
            ],
            slips=[
                Slip(usual, "the mean taken as enough", "A stock near the mean runs out far too often."),
                Slip(
                    needed - 1,
                    "just short of the target",
                    f"That gives only {number(totals[needed - 1], 4)}.",
                ),
            ],
            solution=f"A stock of {needed - 1} gives {number(totals[needed - 1], 4)}, and {needed} gives "
            f"{number(totals[needed], 4)}.",
        ),
    )


@define(
    "14.7",
    "Too old to sail",
    vary={
        "rate": [1e-5, 1.5e-5, 2.5e-5],
        "scale": [8000, 9000, 12000, 15000],
        "mission": [200, 250, 300],
        "target": [0.97, 0.975, 0.985],
    },
)
def oldest_start(rate: float = 2e-5, scale: int = 10000, mission: int = 400, target: float = 0.98) -> Problem:
    left = -log(target) - rate * mission
    worn = f"((a+{mission})^2-a^2)/{scale}^2"
    return Problem(
        f"A ship's steering pump has two independent causes of failure: random damage at ${tex(rate)}$ per "
        f"hour, and wear, which is Weibull with shape 2 and scale {scale} h. A voyage takes {mission} h, and "
        f"the pump must survive it with probability at least {target}.",
        Quantity(
            "At what age does the hazard of wear overtake that of random damage?",
            rate * scale**2 / 2,
            unit="h",
            hints=[r"A Weibull hazard is $(\beta/\eta)(t/\eta)^{\beta-1}$.", r"Solve $2t/\eta^2 = \lambda$."],
            slips=[
                Slip(
                    rate * scale**2,
                    "cumulative hazard for hazard",
                    "That is where the *areas* under the two hazards are equal.",
                )
            ],
            solution=rf"Wear has hazard $2t/\eta^2$, which equals $\lambda$ at $t = \lambda\eta^2/2 = "
            rf"{tex(rate)} \times {scale}^2/2$.",
        ),
        Formula(
            "Write the reliability for a voyage that starts at age $a$ hours.",
            f"exp(-{rate * mission:.10g}-{worn})",
            variables={"a": (scale, 20 * scale)},
            hints=[
                "It is $e^{-H}$, where $H$ is the hazard accumulated *during the voyage*.",
                r"From new, $H(t) = \lambda t + (t/\eta)^2$.",
            ],
            slips=[
                Slip(
                    f"exp(-{rate:.10f}*(a+{mission})-((a+{mission})/{scale})^2)",
                    UNCONDITIONAL,
                    "Subtract the hazard that it has already survived.",
                ),
                Slip(f"exp(-{worn})", WEAR_ONLY, "Random damage adds to the hazard at every age."),
            ],
            solution=rf"$R = e^{{-[H(a+{mission})-H(a)]}}$. Random damage contributes "
            rf"${tex(rate * mission)}$ whatever the age, and wear "
            rf"$({2 * mission}a + {mission}^2)/{scale}^2$.",
        ),
        Quantity(
            "What is the greatest age at which the pump may start a voyage?",
            (left * scale**2 - mission**2) / (2 * mission),
            unit="h",
            hints=[
                "Take logarithms. How much hazard may a voyage accumulate?",
                "Subtract the random share. What remains is linear in $a$.",
            ],
            slips=[
                Slip(
                    (-log(target) * scale**2 - mission**2) / (2 * mission),
                    WEAR_ONLY,
                    "Random damage uses part of the allowance.",
                )
            ],
            solution=rf"The allowance is $-\ln {target} = {tex(-log(target))}$, and random damage leaves "
            rf"${tex(left)}$ of it for wear. So ${2 * mission}a + {mission}^2 = "
            rf"{tex(left)} \times {scale}^2$.",
        ),
        Choice(
            "The owner raises the target to 0.999. What will meet it?",
            "A second pump, in parallel",
            options={
                "A second pump, in parallel": f"Random damage alone holds one pump to "
                f"{number(exp(-rate * mission), 4)}. Only redundancy, or a lower random rate, "
                f"gets past that.",
                "A new pump for every voyage": f"Even a new pump suffers random damage, and so stays below "
                f"{number(exp(-rate * mission), 4)}.",
                "A pump with ten times the scale": f"With no wear at all, random damage would still hold it "
                f"to {number(exp(-rate * mission), 4)}.",
            },
            hints=["What would the reliability be with no wear at all?"],
        ),
    )
