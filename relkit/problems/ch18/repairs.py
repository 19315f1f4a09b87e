"""What a repair does: as bad as old, or as good as new."""

from math import exp, log

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch18.logs import average_for_present, clock_restarted, counted_from_new, rate_held


@define(
    "18.1",
    "An old escalator",
    vary={"shape": [1.6, 1.8, 2.2], "scale": [2.5, 3.0, 3.5], "age": [5, 6, 7, 8]},
    section="As bad as old",
    level="core",
)
def escalator(shape: float = 1.8, scale: float = 3.0, age: int = 7) -> Problem:
    so_far, later = (age / scale) ** shape, ((age + 2) / scale) ** shape
    rate, coming = shape * so_far / age, later - so_far
    several = 1 - exp(-coming) * (1 + coming)
    return Problem(
        f"An escalator's time to its first breakdown is Weibull, with shape {shape} and scale {scale:g} "
        f"years. Every repair is minimal. It is now {age} years old, and has just been repaired.",
        Quantity(
            "Find its present rate of occurrence of failures.",
            rate,
            unit="per year",
            hints=[
                "Under minimal repair, the rate is the hazard of the first life.",
                r"Use $h(t) = (\beta/\eta)(t/\eta)^{\beta-1}$.",
            ],
            slips=[
                average_for_present(so_far / age),
                Slip(so_far, "the count for the rate", "That is $M(t)$. The rate is its slope."),
            ],
            solution="The repair has not made it any younger, so the rate is the Weibull hazard at its full "
            rf"age: $$w({age}) = \frac{{{shape}}}{{{scale:g}}}\Big(\frac{{{age}}}{{{scale:g}}}\Big)"
            rf"^{{{shape - 1:g}}} = {tex(rate)}$$ a year. That is {shape} times its average since new.",
        ),
        Quantity(
            "How many breakdowns are expected in the next two years?",
            coming,
            hints=[r"The mean count from new is $M(t) = (t/\eta)^\beta$.", f"Find $M({age + 2})-M({age})$."],
            slips=[counted_from_new(later), clock_restarted((2 / scale) ** shape), rate_held(2 * rate)],
            solution=f"The mean count is the rise in the cumulative hazard: $$({age + 2}/{scale:g})"
            f"^{{{shape}}}-({age}/{scale:g})^{{{shape}}} = {tex(later)}-{tex(so_far)} = {tex(coming)}.$$ "
            "It is more than twice (a), because the rate goes on rising.",
        ),
        Probability(
            "The service contract has a penalty for two or more breakdowns in those two years. Find the "
            "chance of the penalty.",
            several,
            follows=lambda b: 1 - exp(-b) * (1 + b),
            hints=["The count is Poisson, with the mean in (b).", "Take the chances of 0 and of 1 from 1."],
            slips=[
                Slip(1 - exp(-coming), "one or more for two or more", "A single breakdown has no penalty."),
                Slip(
                    several - exp(-coming) * coming**2 / 2,
                    "more than two for two or more",
                    "Exactly two bring the penalty too.",
                ),
                Slip(exp(-coming) * coming**2 / 2, "exactly for at least", "Three or more count too."),
            ],
            solution="The count is Poisson even though the rate varies, so only its mean matters: "
            rf"$$1-e^{{-{tex(coming)}}}\,(1+{tex(coming)}) = {tex(several)}.$$ The contractor should put "
            "the penalty in the price.",
        ),
    )


@define(
    "18.2",
    "Patch it or swap it",
    vary={"longest": [20, 24, 30, 36, 40, 60], "share": [0.6, 0.7, 0.75, 0.8, 0.9], "pumps": [15, 40, 70]},
    section="Two kinds of repair",
    level="core",
)
def patch_or_swap(longest: int = 30, share: float = 0.8, pumps: int = 40) -> Problem:
    age, patched, yearly = share * longest, -log(1 - share), pumps * 12 / (longest / 2)
    steady = "The seals wear out, but their ages have become mixed"
    return Problem(
        f"The life of a pump's seal is uniform between 0 and {longest} months, so that $R(t) = "
        f"1-t/{longest}$. A leaking seal can be patched, which is a minimal repair, or swapped for a new "
        f"one. A works has {pumps} such pumps.",
        Quantity(
            f"If every leak is patched, how many leaks does one new seal expect in {age:g} months?",
            patched,
            section="As bad as old",
            hints=["Under minimal repair, the mean count is the cumulative hazard.", r"$H(t) = -\ln R(t)$."],
            slips=[
                Slip(
                    share, "the first failure only", "$F(t)$ counts one leak at most. A patch may leak too."
                ),
                Slip(2 * share, "time over the MTTF", "That is the long-run rule for *swapped* seals."),
            ],
            solution=rf"A patch leaves the hazard as it was, so $$M({age:g}) = -\ln R({age:g}) = -\ln "
            rf"{1 - share:g} = {tex(patched)}.$$ The count grows without limit as the seal nears {longest} "
            "months: patching cannot go on for ever.",
        ),
        Quantity(
            "If every leaking seal is swapped, how many does the works use a year, in the long run?",
            yearly,
            unit="per year",
            section="As good as new",
            hints=["Each pump is a renewal process.", "Its rate tends to 1/MTTF. Find the mean of the life."],
            slips=[
                Slip(yearly / 2, "the longest life for the mean", "The mean life is half the longest."),
                Slip(yearly / pumps, "one for the fleet", f"That is for one pump. There are {pumps}."),
                Slip(yearly / 12, "months for years", "That is the number in a month."),
            ],
            solution=f"Under renewal the rate tends to 1/MTTF, and the MTTF is {longest / 2:g} months. So "
            rf"the works uses $${pumps} \times 12/{longest / 2:g} = {tex(yearly)}$$ seals a year. Nothing "
            "about the life matters here but its mean.",
        ),
        Choice(
            "After ten years of swapping, the stores issue about the same number of seals every year. Why?",
            steady,
            options={
                steady: "Each seal's hazard rises, while the rate of occurrence for each pump levels off.",
                "The seals have a constant hazard": f"Their hazard is $1/({longest}-t)$, which rises.",
                "The weak seals have been weeded out": "Every new seal has the same life distribution.",
                "Swapping a seal is a minimal repair": "A swap starts the life again: it is a renewal.",
            },
            section="As good as new",
            hints=["Which clock does the hazard use, and which the rate of occurrence?"],
        ),
    )
