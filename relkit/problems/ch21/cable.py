"""From a hazard to everything else."""

from math import exp, log, sqrt

from relkit.basics.display import tex
from relkit.basics.roots import root
from relkit.practice import Formula, Probability, Problem, Proof, Quantity, Slip, define

FROZEN = "the hazard taken as constant"


@define(
    "21.1",
    "A cable on the sea bed",
    vary={"anchors": [0.01, 0.015, 0.025, 0.03], "rust": [0.002, 0.003, 0.005, 0.006], "age": [8, 12, 15]},
    section="7: From hazard to reliability",
)
def cable(anchors: float = 0.02, rust: float = 0.004, age: int = 10) -> Problem:
    so_far = anchors * age + rust * age**2 / 2
    later = anchors * (age + 5) + rust * (age + 5) ** 2 / 2
    further, when_new = exp(so_far - later), exp(-anchors * 5 - rust * 25 / 2)

    def median(cables: int) -> float:
        return (sqrt(anchors**2 + 2 * rust * log(2) / cables) - anchors) / rust

    return Problem(
        "Anchors cut a cable on the sea bed at a constant rate $a$. Corrosion adds a hazard $bt$ at age $t$. "
        f"The two act independently. With time in years, $a = {anchors}$ and $b = {rust}$.",
        Formula(
            "Write the chance that a new cable lasts beyond age $t$, in terms of $a$, $b$ and $t$.",
            "exp(-a*t - b*t^2/2)",
            variables=["a", "b", "t"],
            hints=["The hazards of independent causes add.", "Integrate the hazard from 0 to $t$."],
            slips=[
                Slip("exp(-(a + b*t)*t)", FROZEN, "The hazard was lower at earlier ages, so integrate it."),
                Slip(
                    "exp(-a - b*t)", "the hazard not integrated", "The exponent is the area under the hazard."
                ),
                Slip(
                    "exp(-a*t) + exp(-b*t^2/2)",
                    "reliabilities added",
                    "The cable must escape both causes, so multiply.",
                    section="8: Series: the hazards add",
                ),
            ],
            solution="The hazard is $h = a + bt$. Its area up to $t$ is $H = at + bt^2/2$, and $R = e^{-H}$.",
        ),
        Probability(
            f"A cable has lasted {age} years. Find the chance that it lasts 5 more.",
            further,
            marks=3,
            follows=lambda a: a(a=anchors, b=rust, t=age + 5) / a(a=anchors, b=rust, t=age),
            section="7: Used items",
            hints=["The risks of the years gone by are behind it.", f"Divide $R({age + 5})$ by $R({age})$."],
            slips=[
                Slip(
                    exp(-later), "the condition ignored", f"That is for a new cable to last {age + 5} years."
                ),
                Slip(when_new, "used taken as new", "Corrosion has a memory."),
                Slip(exp(-5 * (anchors + rust * age)), FROZEN, "The hazard goes on rising in those 5 years."),
            ],
            solution=f"Condition on the survival so far. With $H({age}) = {tex(so_far)}$ and $H({age + 5}) = "
            rf"{tex(later)}$, $$\frac{{R({age + 5})}}{{R({age})}} = e^{{-{tex(later - so_far)}}} = "
            f"{tex(further)}.$$ A new cable would have ${tex(when_new, 3)}$.",
        ),
        Probability(
            f"An island is fed by two such cables, both {age} years old and working. They lie far apart, and "
            "either is enough. Find the chance that it has lost both within 5 years, with no repairs.",
            (1 - further) ** 2,
            follows=lambda b: (1 - b) ** 2,
            section="8: Reliability against time",
            hints=["The cables are independent.", "Each fails with 1 minus the chance in (b)."],
            slips=[
                Slip(
                    1 - further**2,
                    "series and parallel swapped",
                    "That is the chance of losing at least one.",
                ),
                Slip((1 - when_new) ** 2, "used taken as new", "These cables have corroded already."),
            ],
            solution="The cables are in parallel, so multiply their chances of failing: "
            f"${tex(1 - further)}^2$.",
        ),
        Quantity(
            "A new link to the next island is three such cables end to end, which fail independently. By "
            "what age is it as likely as not to have failed?",
            median(3),
            follows=lambda a: root(lambda t: a(a=anchors, b=rust, t=t) ** 3 - 0.5, 0, 100),
            unit="years",
            marks=3,
            section="8: Series: the hazards add",
            hints=[
                "The link's hazard is three times a cable's.",
                r"Set its cumulative hazard equal to $\ln 2$, and solve the quadratic.",
            ],
            slips=[
                Slip(median(1), "one component for the system", "That is the median life of one cable."),
                Slip(
                    median(1) / 3, FROZEN, "Dividing the life by three is right only for a constant hazard."
                ),
                Slip(log(2) / (3 * anchors), "a cause left out", "Corrosion counts too."),
            ],
            solution=r"In series the hazards add, and at the median $H = \ln 2$. So $$"
            rf"{tex(1.5 * rust)}\,t^2 + {tex(3 * anchors)}\,t - 0.6931 = 0,$$ whose positive root is "
            f"{tex(median(3), 4)} years. That is more than a third of one cable's {tex(median(1), 3)}, since "
            "the link tends to fail before corrosion has done its worst.",
        ),
        Proof(
            "Show that with any rising hazard, a used item of age $s$ is no more likely than a new one to "
            "last a further time $t$.",
            [
                "The used item lasts with chance $R(s+t)/R(s)$.",
                r"Since $R = e^{-H}$, that chance is $\exp(-\int_0^t h(s+u)\,du)$.",
                r"The hazard rises, so $h(s+u) \ge h(u)$ for every $u$.",
                r"So the used item's chance is at most $\exp(-\int_0^t h(u)\,du)$, which is $R(t)$.",
            ],
            needs={3: [], 4: [2, 3]},
            section="8: Four classes",
            hints=[
                "Write the used item's chance in terms of the hazard.",
                "Compare two areas of equal width.",
            ],
            slips=[
                Slip(
                    "The used item lasts with chance $R(s+t)$.",
                    "the condition ignored",
                    "It is known to have reached $s$, so divide by $R(s)$.",
                ),
                Slip(
                    r"The two stretches of life are independent, so $R(s+t) = R(s)\,R(t)$.",
                    "no memory assumed",
                    "That holds only for a constant hazard.",
                ),
            ],
            solution="Both chances are set by an area under the hazard, of width $t$. The used item's strip "
            "lies further to the right, where the hazard is higher. This is why IFR implies NBU.",
        ),
    )
