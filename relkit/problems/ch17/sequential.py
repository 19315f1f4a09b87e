"""Stopping a test early, by Wald's limits."""

from math import log

from relkit.basics.display import tex
from relkit.practice import Choice, Problem, Quantity, Slip, define


@define(
    "17.6",
    "Accept, reject or go on",
    vary={
        "limit": [1000, 1500, 3000, 4000],
        "ratio": [2, 4],
        "consumer": [0.05, 0.1],
        "lateness": [-0.6, -0.3, 0.5, 1.2],
    },
    section="Where to draw the lines",
    level="core",
)
def accept_or_go_on(
    limit: int = 1500, ratio: int = 2, consumer: float = 0.05, lateness: float = 0.5
) -> Problem:
    good, producer, failures = ratio * limit, 0.2, 4
    scale = 1 / (1 / limit - 1 / good)
    high, low = (1 - producer) / consumer, producer / (1 - consumer)
    clean, step = scale * log(high), scale * log(ratio)
    accept_at, reject_by = clean + failures * step, scale * log(low) + failures * step
    # Near enough to the line for the test to have been undecided before this failure.
    now = 100 * round((reject_by + lateness * step) / 100)
    verdicts = ["Reject", "Go on", "Accept"]

    def verdict(rejecting: float) -> str:
        return verdicts[0 if now <= rejecting else 1]

    swapped = (
        "the two risks swapped",
        (
            rf"Here $\alpha = {producer}$ is the producer's risk, and $\beta = {consumer}$ the "
            "consumer's."
        ),
    )
    no_gap = "one rate for the difference", "Divide by $g = 1/m_1-1/m_0$, the difference of the two rates."
    return Problem(
        f"A sequential test of inverters is to tell an MTTF of {good} hours from one of "
        f"{limit}. The producer's risk is {producer}, and the consumer's {consumer}. The rate is "
        "constant. Use Wald's limits.",
        Quantity(
            "If nothing fails, at what total time is the design accepted?",
            clean,
            unit="h",
            hints=[
                r"Find $g = 1/m_1-1/m_0$ and $A = (1-\alpha)/\beta$.",
                "With no failure, the likelihood ratio is $e^{gS}$.",
            ],
            slips=[
                Slip(scale * log((1 - consumer) / producer), *swapped),
                Slip(limit * log(high), *no_gap),
                Slip(
                    -limit * log(consumer),
                    "the fixed test for the sequential",
                    "That is the fixed test with no failure allowed.",
                ),
                Slip(
                    -scale * log(consumer),
                    "1/β for Wald's limit",
                    r"That is safe, but Wald's limit is $(1-\alpha)/\beta$.",
                ),
            ],
            solution=f"Here $1/g = 1/(1/{limit}-1/{good}) = {tex(scale)}$ hours, and $A = "
            f"{1 - producer:g}/{consumer} = {high:g}$. With no failure the likelihood ratio is $e^{{gS}}$, "
            rf"which reaches $A$ at $$S = {tex(scale)} \ln {high:g} = {clean:.0f} \text{{ hours.}}$$ No "
            "design can be accepted sooner.",
        ),
        Quantity(
            "By how much does each failure put off acceptance?",
            step,
            unit="h",
            hints=[
                "What does a failure do to the likelihood ratio?",
                "Find the time in which $e^{gS}$ grows by the factor $d$.",
            ],
            slips=[
                Slip(limit * log(ratio), *no_gap),
                Slip(
                    scale * ratio,
                    "the logarithm left out",
                    r"The lines come from $\ln\Lambda$, so use $\ln d$.",
                ),
                Slip(
                    clean + step,
                    "the total for the increase",
                    "That is the time of acceptance with one failure.",
                ),
            ],
            solution=f"A failure divides the likelihood ratio by $d = {ratio}$. Winning that back takes "
            rf"$$\frac{{\ln d}}{{g}} = {tex(scale)} \ln {ratio} = {step:.0f} \text{{ hours.}}$$ This lies "
            "between the two MTTFs, so the good design gains ground on average, and the bad one loses it.",
        ),
        Quantity(
            f"The design is rejected at failure {failures} if that comes early enough. By what total time?",
            reject_by,
            unit="h",
            follows=lambda b: scale * log(low) + failures * b,
            hints=[
                r"The lower limit is $B = \alpha/(1-\beta)$.",
                rf"Add $(\ln B)/g$, which is negative, to {failures} times (b).",
            ],
            slips=[
                Slip(accept_at, "the wrong line", "That is the line of acceptance."),
                Slip(
                    failures * step - clean,
                    "the lines taken as symmetric",
                    "$B$ is $1/A$ only when the two risks are equal.",
                ),
                Slip(scale * log(consumer / (1 - producer)) + failures * step, *swapped),
                Slip(
                    failures * step - scale * log(low),
                    "a sign lost",
                    r"$B$ is below 1, so $\ln B$ is negative.",
                ),
            ],
            solution=f"The lower limit is $B = {producer}/{1 - consumer:g} = {tex(low)}$. With $r = "
            rf"{failures}$ the line of rejection is at $${failures} \times {tex(step)}+{tex(scale)}\ln "
            rf"{tex(low)} = {reject_by:.0f} \text{{ hours.}}$$ So many failures so soon are {1 / low:.3g} "
            "times as likely from the bad design as from the good, or more.",
        ),
        Choice(
            f"A test that is still undecided has {failures - 1} failures, and another comes at a "
            f"total time of {now} hours. What now?",
            verdict(reject_by),
            options={
                verdicts[0]: "That is right when the failure comes by the time in (c).",
                verdicts[1]: "That is right when the point lies between the two lines.",
                verdicts[2]: "A failure lowers the likelihood ratio, so it never brings acceptance.",
            },
            ordered=True,
            follows=lambda c: verdict(c),
            hints=["Compare the time with (c)."],
            solution=f"With {failures} failures the test rejects up to {reject_by:.0f} hours, and accepts "
            f"from {accept_at:.0f}. It stands at {now}. A failure can only move the test towards "
            "rejection: acceptance has to be earned by the hours between failures.",
        ),
    )
