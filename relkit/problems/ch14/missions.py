"""Lasting a mission from a given age."""

from collections.abc import Callable
from math import exp, log
from statistics import NormalDist

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Slip, define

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
    section="A mission from a given age",
    level="core",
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
                Slip(
                    exp(-rate * (age + mission)) * wear,
                    "random failures counted from new",
                    "It has survived the random failures so far. Only the mission's hours count.",
                ),
            ],
            solution="It must escape both causes, so their reliabilities multiply. Random failures have "
            f"no memory, and only the {mission} h count. For wear, divide the chance of reaching the end "
            f"of the mission by that of reaching its start. Those ages are {z_end:g} and {z_start:g} "
            rf"standard deviations short of the mean: $$e^{{-{tex(rate * mission)}}} \times "
            rf"\frac{{\Phi({tex(z_end)})}}{{\Phi({tex(z_start)})}} = {tex(chance)} \times {tex(wear, 6)} "
            f"= {tex(chance * wear)}.$$ At this age, wear is the larger risk.",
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
                ),
                Slip(
                    (1 - chance) / (1 - chance * wear),
                    "the ratio upside down",
                    "Divide the old one's risk by the new one's.",
                ),
                Slip((1 - wear) / (1 - chance), "random failures left out", "The old one runs both risks."),
            ],
            solution="A new one is more than 9 standard deviations from wear-out, so only random failures "
            f"count, and its risk is $1-e^{{-{tex(rate * mission)}}}$. The old one's is 1 minus (a). "
            rf"$$\frac{{{tex(1 - chance * wear)}}}{{{tex(1 - chance)}}} = "
            f"{tex((1 - chance * wear) / (1 - chance))}.$$ No replacement can do better than this, since "
            "it leaves the random failures as they were.",
            follows=lambda a: (1 - a) / (1 - chance),
        ),
    )


@define("14.2", "What replacement can do", section="A mission from a given age", level="further")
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
            solution="A measure helps only if it makes a failure during the mission less likely. Early "
            "replacement takes a unit back to an age at which its hazard is low. Redundancy lets the "
            "mission survive a failure. More frequent tests shorten the time for which the generator's "
            "faults lie hidden. Burn-in treats early failures, not wear, and spares and quick repair only "
            "shorten an outage that has already begun.",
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
            solution=r"With a constant hazard, the age cancels: $$R(t \mid a) = "
            r"\frac{e^{-\lambda(a+t)}}{e^{-\lambda a}} = e^{-\lambda t}.$$ A used protector that works "
            "has just the prospects of a new one. The exchange costs money and prevents no failures, "
            "however often they come and whatever they cost.",
        ),
    )


def _age_at(reliability: Callable[..., float], target: float, scale: float) -> float:
    """The age at which a falling reliability reaches the target, by halving."""
    young, old = 0.0, 10.0 * scale
    if not reliability(a=old) < target < reliability(a=young):
        raise ValueError("The reliability never crosses the target.")
    for _ in range(40):
        middle = (young + old) / 2
        young, old = (middle, old) if reliability(a=middle) > target else (young, middle)
    return young


@define(
    "14.7",
    "Too old to sail",
    vary={
        "rate": [1e-5, 1.5e-5, 2.5e-5],
        "scale": [8000, 9000, 12000, 15000],
        "mission": [200, 250, 300],
        "target": [0.97, 0.975, 0.985],
    },
    section="A mission from a given age",
    level="further",
)
def oldest_start(rate: float = 2e-5, scale: int = 10000, mission: int = 400, target: float = 0.98) -> Problem:
    left = -log(target) - rate * mission
    oldest = (left * scale**2 - mission**2) / (2 * mission)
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
                ),
                Slip(
                    1 / rate,
                    "the mean life for the crossing",
                    "That is the mean time to random damage. Set the two *hazards* equal.",
                ),
            ],
            solution="The hazards of independent causes add, so they can be compared directly. Wear has "
            r"$h_w(t) = (\beta/\eta)(t/\eta)^{\beta-1} = 2t/\eta^2$, a straight line from zero. It "
            rf"reaches $\lambda$ at $$t = \frac{{\lambda\eta^2}}{{2}} = \frac{{{tex(rate)} \times "
            f"{scale}^2}}{{2}} = {tex(rate * scale**2 / 2)}.$$ Before that age, a failure is more likely "
            "to be random damage, which replacement cannot prevent.",
            section="Two ways to fail",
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
                Slip(
                    f"exp(-{rate:.10f}*(a+{mission})-{worn})",
                    "random failures counted from new",
                    "It has survived the random damage so far. Only the voyage's hours count.",
                ),
            ],
            solution="The pump is known to work at age $a$, so only the hazard accumulated during the "
            rf"voyage counts: $R = e^{{-[H(a+{mission})-H(a)]}}$, where $H(t) = \lambda t + (t/\eta)^2$. "
            f"Random damage contributes ${tex(rate * mission)}$ whatever the age. Wear contributes "
            rf"$$\frac{{(a+{mission})^2-a^2}}{{{scale}^2}} = \frac{{{2 * mission}a + "
            f"{mission}^2}}{{{scale}^2}},$$ which grows with $a$. So each voyage is a little riskier than "
            "the last.",
        ),
        Quantity(
            "What is the greatest age at which the pump may start a voyage?",
            oldest,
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
                ),
                Slip(
                    oldest + mission,
                    "the age at the end of the mission",
                    "That is its age when it returns. Take off the voyage.",
                ),
                Slip(
                    oldest + mission / 2,
                    "the hazard frozen at the start",
                    f"The hazard goes on rising during the voyage. Keep the term in ${mission}^2$.",
                ),
            ],
            solution=rf"Take logarithms: a voyage may accumulate a hazard of $-\ln {target} = "
            f"{tex(-log(target))}$. Random damage uses ${tex(rate * mission)}$, and leaves ${tex(left)}$ "
            rf"for wear. So $${2 * mission}a + {mission}^2 = {tex(left)} \times {scale}^2,$$ and $a = "
            f"{tex(oldest)}$ h. This is the age at the *start* of the last voyage. The pump is {mission} "
            "h older when it returns.",
            follows=lambda b: _age_at(b, target, scale),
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
            solution="Ask what the best possible single pump could do. With no wear at all, random damage "
            f"alone gives $e^{{-{tex(rate * mission)}}} = {number(exp(-rate * mission), 4)}$, which is "
            "below 0.999. So neither a new pump nor a longer-lived one will serve. Two independent pumps "
            "in parallel fail together with the square of one's risk. Even at the age in (c), that is "
            f"only ${tex((1 - target) ** 2)}$.",
        ),
    )
