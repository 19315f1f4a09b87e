"""Fitting the power law, and why its interval is a chi-square one."""

from math import exp, log

from relkit.basics.display import tex
from relkit.basics.roots import chi_square
from relkit.practice import Draw, Probability, Problem, Proof, Quantity, Slip, define
from relkit.practice.definitions import Figures
from relkit.problems.ch18.logs import (
    average_for_present,
    clock_restarted,
    counted_from_new,
    listed,
    quiet_end_dropped,
    rate_held,
)


def _other_log(draw: Draw) -> Figures:
    end = draw.choice([50, 60, 80])
    spans = [(25, 45), (50, 62), (66, 74), (78, 84), (87, 90), (93, 96)]
    return {"ages": tuple(end * draw.whole(*span) // 100 for span in spans), "end": end}


@define("18.5", "A harbour crane", vary=_other_log, section="The power law", level="core")
def crane(ages: tuple[int, ...] = (19, 33, 42, 48, 53, 57), end: int = 60) -> Problem:
    n, total = len(ages), sum(log(end / age) for age in ages)
    shape, stretch = n / total, (end + 12) / end
    coming, low, high = n * stretch**shape - n, chi_square(0.025, 2 * n), chi_square(0.975, 2 * n)
    lower = low / (2 * total)
    return Problem(
        f"A crane broke down at ages of {listed(ages)} months, and is now {end} months old. Assume minimal "
        rf"repairs and a power law. With {2 * n} degrees of freedom, $\chi^2_{{0.025}} = {low:.3f}$ and "
        rf"$\chi^2_{{0.975}} = {high:.3f}$.",
        Quantity(
            r"Find the maximum likelihood estimate of the shape $\beta$.",
            shape,
            hints=[r"Find $S = \sum\ln(T/t_i)$.", rf"Here $T = {end}$, and $\hat\beta = n/S$."],
            slips=[
                quiet_end_dropped(n / sum(log(ages[-1] / age) for age in ages)),
                Slip((n - 1) / total, "the unbiased estimate", "The likelihood is greatest at $n/S$."),
                Slip(total / n, "upside down", "That is $S/n$."),
                Slip(shape * log(10), "logarithms to base 10", "Use natural logarithms."),
            ],
            solution=rf"Add up $\ln({end}/t_i)$: $$S = {'+'.join(f'{log(end / age):.4f}' for age in ages)} = "
            rf"{total:.4f}.$$ So $\hat\beta = {n}/{total:.4f} = {tex(shape, 4)}$. Late failures make $S$ "
            "small, and so the shape large.",
        ),
        Quantity(
            "Find the lower end of the two-sided 95% interval for the shape.",
            lower,
            follows=lambda a: a * low / (2 * n),
            section="How sure is the shape?",
            hints=[r"$2\beta S$ is chi-square.", "Divide the lower point by $2S$."],
            slips=[
                Slip(2 * lower, "the 2 of chi-square left out", "Divide by $2S$."),
                Slip(high / (2 * total), "the wrong tail", "That is the upper end."),
            ],
            solution=rf"Since $2\beta S$ is chi-square with {2 * n} degrees of freedom, the lower end is "
            rf"$$\frac{{{low:.3f}}}{{2 \times {total:.4f}}} = {tex(lower, 4)}.$$ "
            + (
                "It is above 1, so even this short log points to wear."
                if lower > 1
                else "It is below 1, so this short log does not rule out a constant rate."
            ),
        ),
        Quantity(
            "Using (a), estimate the present instantaneous MTBF, $1/w(T)$.",
            end / (n * shape),
            unit="months",
            follows=lambda a: end / (n * a),
            hints=["The fitted curve has $M(T) = n$.", r"So $w(T) = \hat\beta n/T$."],
            slips=[
                average_for_present(end / n),
                Slip(n * shape / end, "the rate for the MTBF", "That is $w(T)$. Take one over it."),
                Slip(end * shape / n, "multiplied by the shape", "With wear, the MTBF now is below average."),
            ],
            solution=rf"The fit has $M(T) = n$, so $$\frac1{{w(T)}} = \frac T{{\hat\beta n}} = \frac{{{end}}}"
            rf"{{{tex(shape, 4)} \times {n}}} = {tex(end / (n * shape), 4)} \text{{ months.}}$$ The average "
            f"over its life, {end / n:.3g} months, flatters it.",
        ),
        Quantity(
            "Using (a), how many breakdowns are expected in the next 12 months?",
            coming,
            follows=lambda a: n * stretch**a - n,
            hints=[r"$\hat M(t) = n\,(t/T)^{\hat\beta}$.", f"Find it at {end + 12}, and subtract {n}."],
            slips=[
                counted_from_new(coming + n),
                rate_held(12 * n * shape / end),
                average_for_present(12 * n / end),
                clock_restarted(n * (12 / end) ** shape),
            ],
            solution=rf"Extend the fitted curve, and take off what has happened: $${n} \times ({end + 12}/"
            f"{end})^{{{tex(shape, 4)}}}-{n} = {tex(coming, 4)}.$$ A budget based on the past average would "
            f"allow for only {12 * n / end:.3g}.",
        ),
    )


@define(
    "18.8",
    "Why the logarithms?",
    vary={"shape": [1.5, 1.8, 2.2, 2.5, 2.8, 3.2], "share": [0.6, 0.7, 0.75, 0.8], "count": [3, 4, 5]},
    section="How sure is the shape?",
    level="further",
)
def logarithms(shape: float = 2.2, share: float = 0.75, count: int = 4) -> Problem:
    late = 1 - share**shape
    return Problem(
        r"A system follows the power law $M(t) = (t/\eta)^\beta$, and is watched to age $T$. In any Poisson "
        "process, given the number of failures by $T$, their ages are like independent draws with "
        r"$P(\text{age} \le t) = M(t)/M(T)$. Let $X$ be one such draw, and let $Y = \ln(T/X)$.",
        Proof(
            r"Show that $Y$ is exponential with rate $\beta$.",
            [
                r"The scale cancels from $M(t)/M(T)$, so $P(X \le t) = (t/T)^\beta$ for $t \le T$.",
                r"For $y \ge 0$, the event $Y \ge y$ is the event $X \le Te^{-y}$.",
                r"So $P(Y \ge y) = (Te^{-y}/T)^\beta$.",
                r"That is $e^{-\beta y}$, the reliability function of an exponential with rate $\beta$.",
            ],
            needs={2: [], 3: [1, 2]},
            reasons={3: "It puts a particular age into the distribution of $X$."},
            slips=[
                Slip(
                    r"$X$ is a Weibull life, so $P(X \le t) = 1-e^{-(t/\eta)^\beta}$.",
                    "the first failure for any failure",
                    "That is the age at the *first* failure, with no count given.",
                ),
                Slip(
                    r"For $y \ge 0$, the event $Y \ge y$ is the event $X \ge Te^{-y}$.",
                    "the inequality reversed",
                    "$Y$ is large when $X$ is small.",
                ),
                Slip(
                    r"Given the count, $X$ is uniform, so $P(X \le t) = t/T$.",
                    "a constant rate assumed",
                    r"That holds only for $\beta = 1$.",
                ),
            ],
            hints=["Find the distribution of $X$.", "Turn a statement about $Y$ into one about $X$."],
            solution=r"The logarithm turns the ages into exponential lives with rate $\beta$, whatever "
            r"$\eta$ is. So $\hat\beta = n/S$ is the familiar failures over total time, and chapter 10's "
            "chi-square interval carries over.",
        ),
        Probability(
            rf"With $\beta = {shape}$, find the chance that $X$ "
            f"is in the last {1 - share:.0%} of the watch.",
            late,
            hints=[f"It must exceed ${share}\\,T$.", r"Use $P(X \le t) = M(t)/M(T)$."],
            slips=[
                Slip(1 - share, "a constant rate assumed", "A rising rate puts more failures near the end."),
                Slip((1 - share) ** shape, "the first part for the last", "That is for the watch's start."),
            ],
            solution=rf"Take the chance of the earlier part from 1: $$1-{share}^{{{shape}}} = {tex(late)}.$$ "
            f"A constant rate would give {1 - share:g}.",
        ),
        Probability(
            f"There were {count} failures. Find the chance that none was in that last part.",
            (1 - late) ** count,
            follows=lambda b: (1 - b) ** count,
            hints=["The draws are independent.", "Each must miss the last part."],
            slips=[
                Slip(late**count, "all for none", "That is the chance that all were in it."),
                Slip(
                    exp(-count * late),
                    "the count taken as unknown",
                    f"That is a Poisson chance. Here there are exactly {count} draws.",
                ),
                Slip(share**count, "a constant rate assumed", "Use your answer to (b)."),
            ],
            solution=f"Each misses it independently: $$(1-{tex(late)})^{count} = {tex((1 - late) ** count)}"
            ".$$ A long quiet end is unlikely under wear, which is why the fit must know when the watch "
            "stopped.",
        ),
    )
