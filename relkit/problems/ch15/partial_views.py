"""Lives that were only partly in view: cut short by another mode, or joined late."""

from collections.abc import Sequence
from math import exp, inf, sqrt

from relkit.basics.display import tex
from relkit.practice import Choice, Code, Count, Draw, Probability, Problem, Quantity, Slip, define

ENTRY = "Divide by the chance of being seen"
ENTRY_IGNORED = "the late entry ignored"
Record = tuple[float, float, float]


@define(
    "15.8",
    "Winding or bearing",
    vary={"winding": [5, 6, 7], "bearing": [2, 3, 4], "end": [10, 11, 12], "age": [4, 5, 6]},
    section="Several failure modes",
    level="further",
)
def motors(winding: int = 6, bearing: int = 3, end: int = 10, age: int = 5) -> Problem:
    bearings, windings = [bearing, 5, 7, 8], [winding, 9]
    own, others, running = sum(t**2 for t in bearings), sum(t**2 for t in windings), 2 * end**2
    total = own + others + running
    bearing_scale, winding_scale = sqrt(total / 4), sqrt(total / 2)
    spent, other_spent = (age / bearing_scale) ** 2, (age / winding_scale) ** 2
    hints = ["Every motor put this part at risk until it stopped.", "Sum over all eight; $r$ is this mode's."]
    dropped = "the other mode's failures dropped"
    pooled = Slip(sqrt(total / 6), "the modes pooled", "Only this mode's failures count in $r$.")
    independent = "The two modes are independent"
    return Problem(
        f"Eight motors are run for up to {end} months. Four stop with a failed bearing, at {bearing}, 5, 7 "
        f"and 8 months, and two with a burnt winding, at {winding} and 9. Two still run at the end. Take the "
        r"modes to be independent, each a Weibull of shape 2. For a known shape, "
        r"$\eta^\beta = \sum t^\beta/r$.",
        Quantity(
            r"Estimate the bearing's scale $\eta$.",
            bearing_scale,
            unit="months",
            hints=hints,
            slips=[
                Slip(sqrt((own + running) / 4), dropped, "Those bearings survived until the winding burnt."),
                Slip(sqrt(own / 4), "all the survivors dropped", "Four bearings did not fail. They count."),
                Slip(sqrt((own + others) / 4), "the running motors dropped", "They are censored at the end."),
                Slip(total / 4, "the root not taken", r"That is $\eta^2$."),
                pooled,
            ],
            solution="For the bearing, the burnt windings and the running motors are all censored. So the "
            rf"sum of $t^2$ is over all eight: ${own}+{others}+{running} = {total}$. With four failures, "
            rf"$\eta = \sqrt{{{total}/4}}$.",
        ),
        Quantity(
            "Estimate the winding's scale.",
            winding_scale,
            unit="months",
            follows=lambda a: a * sqrt(2),
            hints=hints,
            slips=[
                Slip(sqrt((others + running) / 2), dropped, "Those windings survived their bearings."),
                Slip(sqrt(others / 2), "all the survivors dropped", "Six windings did not burn. They count."),
                pooled,
            ],
            solution=rf"The same eight times are at risk, but only two end in this mode: $\eta = "
            rf"\sqrt{{{total}/2}}$. It lies beyond the end of the test, since most windings outlasted it or "
            "their bearings.",
        ),
        Probability(
            f"Find a motor's reliability at {age} months.",
            exp(-spent - other_spent),
            follows=lambda a, b: exp(-((age / a) ** 2) - (age / b) ** 2),
            hints=["It must escape both modes.", r"Multiply the two values of $e^{-(t/\eta)^2}$."],
            slips=[
                Slip(exp(-spent), "the worse mode alone", "The winding can stop the motor too."),
                Slip(
                    1 - (1 - exp(-spent)) * (1 - exp(-other_spent)),
                    "series and parallel swapped",
                    "Either mode stops the motor.",
                ),
            ],
            solution=rf"The modes are in series, so $R = e^{{-{tex(spent, 4)}}} \times "
            rf"e^{{-{tex(other_spent, 4)}}}$. A perfect bearing would leave only the second factor, "
            f"{exp(-other_spent):.3f}.",
        ),
        Choice(
            "Which assumption could no amount of such data check?",
            independent,
            options={
                independent: "Each motor shows only the first of its two lives, so we never see whether "
                "short ones go together.",
                "The motor's life is a Weibull of shape 2": "A probability plot of the lives checks that.",
                "Bearings stop more motors than windings do": "Counting the failures checks that.",
            },
            hints="What is never seen for any one motor?",
        ),
    )


@define(
    "15.9",
    "Second-hand transformers",
    vary={
        "entry": [10, 12, 14],
        "first": [16, 17, 18],
        "fourth": [15, 19],
        "latest": [20, 21, 22],
        "end": [30, 32, 35],
    },
    section="Late entry by hand",
)
def transformers(
    entry: int = 12, first: int = 18, fourth: int = 15, latest: int = 20, end: int = 30
) -> Problem:
    entries, exits = [0, 5, entry, fourth, latest, 26], [first, 19, 25, end, 28, 40]
    watched = sum(exits) - sum(entries)
    at_risk, present, absent = (
        (4, "A, B, C and D", "E and F") if fourth < first else (3, "A, B and C", "D, E and F")
    )
    failed = ["yes", "no", "yes", "no", "yes", "no"]
    rows: dict[str, Sequence[object]] = {
        "Age when bought": entries,
        "Age when last seen": exits,
        "Failed then?": failed,
    }
    table = "\n".join(f"| {name} | {' | '.join(map(str, row))} |" for name, row in rows.items())
    return Problem(
        "A grid company has bought six working transformers, five of them second-hand. It knows nothing of "
        "those that failed before they could be sold. Ages are in years.\n\n"
        f"| Transformer | A | B | C | D | E | F |\n|---|---|---|---|---|---|---|\n{table}",
        Quantity(
            "Estimate the failure rate, if it is constant.",
            3 / watched,
            unit="per year",
            hints=["In which years could the company have seen a failure?", r"$\hat\lambda = r/\sum(t-e)$."],
            slips=[
                Slip(3 / sum(exits), ENTRY_IGNORED, "No failure before the purchase could have been seen."),
                Slip(6 / watched, "survivors counted as failures", "Only three failed."),
                Slip(3 / (first + 53 - entry - latest), "the survivors dropped", "Their years count too."),
            ],
            solution=f"Only the years under watch count: ${sum(exits)}-{sum(entries)} = {watched}$. With "
            rf"three failures, $\hat\lambda = 3/{watched}$. Counting from new would give "
            f"${tex(3 / sum(exits), 3)}$, and flatter the transformers.",
        ),
        Count(
            f"Now assume no family. How many transformers are at risk at age {first}, when A fails?",
            at_risk,
            hints=[
                "Which were under watch at that age?",
                "Each must have been bought, and not yet have left. A itself counts.",
            ],
            slips=[
                Slip(6, ENTRY_IGNORED, f"{absent} had not been bought. Had they failed, we would not know."),
            ],
            solution=f"{present} were under watch at age {first}. {absent} did pass that age, but they "
            "are in the records only because they did, so they tell us nothing about it.",
        ),
        Probability(
            "Find the Kaplan–Meier estimate of $R(29)$.",
            (1 - 1 / at_risk) * 2 / 3 * 2 / 3,
            follows=lambda b: (1 - 1 / b) * 2 / 3 * 2 / 3,
            hints=[f"Failures come at {first}, 25 and 28.", "Count those at risk afresh at each."],
            slips=[
                Slip(5 / 6 * 3 / 4 * 2 / 3, ENTRY_IGNORED, "A unit is at risk only after it was bought."),
                Slip(1 / 2, "the plain share of survivors", "Not all six were watched over the same ages."),
            ],
            solution=f"At {first}, there are {at_risk} at risk. At 25 they are C, D and E, since B has left "
            rf"and F has not come. At 28 they are D, E and F. So $\hat R = (1-1/{at_risk})(1-1/3)(1-1/3)$. "
            "With late entry, the number at risk need not fall.",
        ),
    )


def log_likelihood(records: list[tuple[float, float, float]], shape: float, scale: float) -> float:
    """A Weibull's log-likelihood, for records (entered at, sound at, failed by)."""
    from math import exp, log

    def reliability(t: float) -> float:
        return exp(-((t / scale) ** shape))

    return sum(log((reliability(a) - reliability(b)) / reliability(e)) for e, a, b in records)


def _some_records(draw: Draw, size: int) -> tuple[list[Record], float, float]:
    records: list[Record] = []
    for _ in range(size):
        entry = draw.choice([0, 0, 2, 3])
        sound = entry + draw.whole(0, 4)
        records.append((entry, sound, draw.choice([sound + 1, sound + 3, inf])))
    return records, draw.choice([0.5, 1, 2, 3]), draw.whole(6, 12)


def _from_new(records: list[Record], shape: float, scale: float) -> float:
    return log_likelihood([(0, a, b) for _, a, b in records], shape, scale)


@define("15.10", "One likelihood for every record", section=ENTRY, level="challenge")
def any_record() -> Problem:
    records: list[Record] = [(0, 0, 3), (0, 3, 6), (4, 4, 7), (4, 7, inf)]
    short, long = (log_likelihood(records, 2, scale) for scale in (6, 9))
    return Problem(
        "A water company's records of its valves are triples $(e, a, b)$: the valve came under watch at age "
        "$e$, was last seen sound at $a$, and had failed by $b$. A valve that is still sound has "
        r"$b = \infty$, which is `math.inf`. The life is a Weibull, with $R(t) = e^{-(t/\eta)^\beta}$.",
        Code(
            "Write the log-likelihood of a list of such records.",
            log_likelihood,
            inputs=_some_records,
            edge_cases=[([(0, 0, 3)], 2, 6), ([(0, 5, inf)], 2, 6), ([(2, 4, 7)], 2, 6)],
            slips=[
                Slip(_from_new, ENTRY_IGNORED, "Divide each factor by $R(e)$."),
                Slip(
                    lambda records, shape, scale: exp(log_likelihood(records, shape, scale)),
                    "the likelihood itself",
                    "Add the logarithms of the factors.",
                ),
                Slip(
                    lambda records, shape, scale: log_likelihood(
                        [(a, a, b) for _, a, b in records], shape, scale
                    ),
                    "divided by R(a)",
                    "Lasting from $e$ to $a$ was seen, and is evidence. Divide by $R(e)$.",
                ),
                Slip(
                    lambda records, shape, scale: log_likelihood(
                        [record for record in records if record[2] < inf], shape, scale
                    ),
                    "the survivors dropped",
                    "A sound valve has the factor $R(a)/R(e)$.",
                ),
            ],
            hints=[
                "Each record's factor is $[R(a)-R(b)]/R(e)$.",
                r"No case needs an `if`: Python gives $R(0) = 1$ and $R(\infty) = 0$.",
            ],
            solution=r"One factor covers every kind of record, since $R(0) = 1$ and $R(\infty) = 0$.",
        ),
        Quantity(
            r"Four records are $(0, 0, 3)$, $(0, 3, 6)$, $(4, 4, 7)$ and $(4, 7, \infty)$. Find $\ell$ for "
            r"$\beta = 2$ and $\eta = 6$.",
            short,
            hints=["Call your function, or add four logarithms.", "Divide the last two factors by $R(4)$."],
            slips=[Slip(_from_new(records, 2, 6), ENTRY_IGNORED, "Two valves entered at age 4.")],
            solution="The factors are $1-R(3)$, $R(3)-R(6)$, $[R(4)-R(7)]/R(4)$ and $R(7)/R(4)$, or "
            f"{', '.join(f'{exp(log_likelihood([each], 2, 6)):.4f}' for each in records)}. Add their "
            "natural logarithms.",
        ),
        Quantity(
            r"With the same shape, how many times as likely are these records for $\eta = 6$ as for "
            r"$\eta = 9$?",
            exp(short - long),
            follows=lambda b: exp(b - long),
            hints=[r"Find $\ell$ for the other scale.", r"A difference in $\ell$ is the log of a ratio."],
            slips=[
                Slip(short - long, "the difference of the logarithms", "Take its exponential."),
                Slip(short / long, "the ratio of the logarithms", "Subtract them, and take the exponential."),
                Slip(exp(long - short), "the ratio upside down", r"Put the likelihood of $\eta = 6$ on top."),
            ],
            solution=rf"For $\eta = 9$, $\ell = {tex(long)}$, so the ratio is $e^{{{tex(short - long)}}}$. "
            "The two values of $\\ell$ differ by less than 1.92. Four valves can hardly tell these scales "
            "apart.",
        ),
    )
