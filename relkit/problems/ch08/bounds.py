"""Bounds from a mean and an ageing class, and for associated lives."""

from math import exp, sqrt

from relkit.basics.display import tex
from relkit.basics.roots import root
from relkit.practice import Choice, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.systems.building import parallel


@define(
    "8.8",
    "From the mean alone",
    vary={"mean": [0.5, 0.6, 0.7, 0.75, 0.8], "early": [0.1, 0.2, 0.3, 0.4], "late": [1.1, 1.2, 1.5]},
    section="Bounds from a mean alone",
    level="core",
)
def mean_alone(mean: float = 0.6, early: float = 0.25, late: float = 1) -> Problem:
    guesses = [1 / mean]
    for _ in range(5):
        guesses.append((1 - exp(-guesses[-1] * late)) / mean)
    w = root(lambda rate: 1 - mean * rate - exp(-rate * late), 0.01, 1 / mean)
    exponent = "-w" if late == 1 else f"-{late}w"
    return Problem(
        f"A drill bit's life is IFR, with a mean of {mean} km drilled. Nothing else is known about it.",
        Probability(
            f"Find the best lower bound on $R({early})$.",
            exp(-early / mean),
            hints=[
                "Is this distance below the mean, or above it?",
                "Before the mean, no IFR life does worse than the exponential with that mean.",
            ],
            slips=[
                Slip(1 - early / mean, "a weaker bound", "That needs only NBUE. IFR gives more."),
                Slip(exp(-early * mean), "rate and mean confused", "The rate is 1 over the mean."),
            ],
            solution="The distance is below the mean, where no IFR life does worse than the exponential "
            rf"with that mean: $$R({early}) \ge e^{{-t/\text{{MTTF}}}} = e^{{-{early}/{mean}}}.$$ The "
            "exponential is itself IFR, so no higher bound is possible.",
        ),
        Quantity(
            f"The upper bound at {late} km needs the root $w > 0$ of $1-{mean}w = "
            f"e^{{{exponent}}}$. Find it.",
            w,
            hints=[
                "There is no formula for it. Rearrange the equation so that you can iterate.",
                f"Repeat $w \\leftarrow (1-e^{{{exponent}}})/{mean}$, starting from $1/{mean}$, until it "
                f"settles.",
            ],
            slips=[Slip(1 / mean, "the iteration not begun", "That is only a first guess.")],
            solution=r"No formula gives the root, so rearrange the equation and repeat $$w \leftarrow "
            rf"\frac{{1-e^{{{exponent}}}}}{{{mean}}}.$$ Starting from $1/{mean}$, this gives "
            f"{', '.join(tex(guess, 4) for guess in guesses)}, and so on down to the root. Go on until the "
            r"digits settle. The other root, $w = 0$, gives only $R \le 1$.",
        ),
        Probability(
            f"Find the best upper bound on $R({late})$.",
            exp(-w * late),
            hints=["Which IFR life with this mean is likeliest to get that far?", "The bound is $e^{-wt}$."],
            slips=[
                Slip(
                    exp(-late / mean), "a constant rate assumed", "Some IFR lives beat the exponential here."
                ),
                Slip(mean / late, "a weaker bound", "That holds for any life at all. IFR gives more."),
            ],
            solution=rf"Beyond the mean the bound is $e^{{-wt}}$, with the $w$ of (b): $$R({late}) \le "
            rf"\exp(-{tex(w)} \times {late}).$$ A bit with the constant hazard $w$, which then breaks for "
            f"certain just after {late} km, has the right mean and reaches this bound.",
            follows=lambda b: exp(-b * late),
        ),
        Choice(
            f"What is the best lower bound on $R({late})$?",
            "Zero",
            options={
                "Zero": f"Bits that all break at very nearly {mean} km are IFR, and none gets that far.",
                "The exponential's value": "That bound holds only before the mean.",
                "One minus the upper bound": "That is a lower bound on the probability of *failure*.",
            },
            hints="Think of a life with almost no spread.",
            solution=f"Bits that all break at very nearly {mean} km are IFR and have the right mean, and "
            f"none of them gets to {late} km. So beyond the mean, nothing above zero can be promised.",
        ),
    )


@define(
    "8.9",
    "Two radars",
    vary={"mean": [800, 960, 1500, 2000, 2400, 3000], "flight": [2, 3, 5, 6, 7, 8, 10]},
    section="Without independence",
    level="challenge",
)
def two_radars(mean: int = 1140, flight: int = 4) -> Problem:
    q = 1 - exp(-sqrt(2 * flight / mean))
    either = 1 - (1 - q) ** 2
    return Problem(
        "An aircraft carries two radars, both switched on, and needs one. Each has a Weibull life with shape "
        "0.5 "
        f"and mean {mean} h, so its scale is {mean // 2} h. They share a cooling duct, so their lives may be "
        f"associated. In (a) to (c), assume only that, and bound the probability that **both fail** in a "
        f"flight of {flight} h.",
        Probability(
            "Find the best lower bound.",
            q**2,
            hints=[
                "Find the probability $q$ that one radar fails in the flight.",
                "Association makes failing together more likely than independence does.",
            ],
            slips=[
                Slip(q, "the bounds swapped", "That is the worst case, in which they always fail together.")
            ],
            solution="One radar fails in the flight with probability $$q = "
            rf"1-\exp\big(-\sqrt{{{flight}/{mean // 2}}}\big) = {tex(q)}.$$ Association makes failing "
            rf"together likelier, so independence is the best case: $Q \ge q^2 = {tex(q)}^2$.",
        ),
        Probability(
            "Find the min–max upper bound.",
            q,
            hints=[
                "A system is at least as reliable as its best minimal path.",
                "Each path here is one radar.",
            ],
            slips=[
                Slip(q**2, "the bounds swapped", "That is the best case, in which they are independent."),
                Slip(
                    either, "a weaker bound", "That is the series bound. The pair is no worse than one radar."
                ),
            ],
            solution="A system is at least as reliable as its best minimal path, and here each path is one "
            rf"radar. So $R \ge 1-q$, and $Q \le q = {tex(q)}$. Radars that always fail together reach this "
            "bound: the second is then worth nothing.",
            follows=lambda a: sqrt(a),
        ),
        Probability(
            "Find the looser upper bound that comes from putting all the components in series.",
            either,
            hints=[
                "No coherent system is worse than its components in series.",
                "That gives $R \\ge (1-q)^2$.",
            ],
            shortcuts=[Shortcut(2 * q, "the rare-event approximation")],
            solution="The pair works if both radars do, and for associated radars that has a chance of at "
            rf"least $(1-q)^2$. So $Q \le 1-{tex(1 - q)}^2$. It is true, but nearly twice the bound in (b).",
            follows=lambda b: 1 - (1 - b) ** 2,
        ),
        Quantity(
            "Now let the radars be independent. Find the mean life of the pair.",
            1.75 * mean,
            unit="h",
            hints=[
                "Integrate $2R(t)-R(t)^2$, where $R$ is one radar's reliability.",
                r"$R(t)^2$ is again Weibull with shape 0.5. Write $2\sqrt{t/\eta}$ as $\sqrt{t/\eta'}$.",
            ],
            slips=[
                Slip(1.5 * mean, "a constant rate assumed", "The factor 1.5 is for exponential lives."),
                Slip(2 * mean, "parallel taken as standby", "Both radars run from the start."),
            ],
            solution="If one radar has $R(t)$, the pair has $2R-R^2$, and its mean is the area under that. "
            rf"The area under $R$ is {mean}. And $$R^2 = \exp\big(-2\sqrt{{t/\eta}}\big) = "
            r"\exp\big(-\sqrt{t/(\eta/4)}\big)$$ is a Weibull with a quarter of the scale, and so a quarter "
            rf"of the mean. The pair's mean is $2 \times {mean} - {mean}/4$.",
            section="Reliability against time",
        ),
        Quantity(
            "Suppose you knew only that they are independent and DFRA, with that mean. Find the best lower "
            "bound on the pair's mean life.",
            1.5 * mean,
            unit="h",
            hints=[
                "DFRA lives are more spread out than exponential ones. Does spread help the longer of two?",
                "The pair does at least as well as an exponential pair with the same means.",
            ],
            slips=[Slip(mean, "a weaker bound", "That is true, but independence and DFRA give more.")],
            solution="DFRA lives are more spread out than exponential ones with the same mean, and spread "
            "raises the longer of two lives. So the pair does at least as well as an exponential pair, "
            rf"which has ${mean} \times (1+1/2)$. As it should, (d) lies above this.",
            section="Bounds on a system's mean",
        ),
        Quantity(
            "Return to radars that are only known to be associated. Find the best lower bound on the mean "
            "life.",
            mean,
            unit="h",
            hints=[
                "What is the worst that association can do to a parallel pair?",
                "Integrate the bound on $R$ in (b).",
            ],
            slips=[
                Slip(
                    1.5 * mean,
                    "a bound used without independence",
                    f"That bound needs independence. Radars that always fail together last only {mean} h.",
                ),
                Slip(mean / 4, "a weaker bound", "That is the series bound. The pair outlives either radar."),
            ],
            solution="The pair lasts at least as long as one radar. Two radars that always fail together are "
            "associated, and last exactly that long, so no higher bound is possible.",
        ),
        figure=parallel("radar 1", "radar 2"),
    )
