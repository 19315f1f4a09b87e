"""The mistakes and hints that come up again and again in this chapter."""

from fractions import Fraction

from relkit.basics.display import tex
from relkit.practice import Slip

Number = float | Fraction

USE_COMPLEMENT = "The opposite of “at least one” is “none”, which is easier to find. Start there."


def overlap_twice(value: Number) -> Slip:
    return Slip(
        value,
        "overlap counted twice",
        "The events can happen together. Adding counts that case more than once.",
        section="The complement and addition rules",
    )


def exactly_one(value: Number) -> Slip:
    return Slip(
        value, "exactly one for at least one", "That leaves out the cases where more than one happens."
    )


def and_for_or(value: Number) -> Slip:
    return Slip(
        value, "and in place of or", "A product is the chance that all of them happen. Here one is enough."
    )


def replaced(value: Number) -> Slip:
    return Slip(
        value,
        "drawn with replacement",
        "Nothing is put back, so each draw changes what is left for the next.",
        section="Counting",
    )


def reversed_condition(value: Number) -> Slip:
    return Slip(
        value,
        "the condition reversed",
        r"$P(A \mid B)$ is not $P(B \mid A)$. Divide by the event that you are given.",
    )


def not_rescaled(value: Number) -> Slip:
    return Slip(
        value,
        "not divided by the condition",
        "That is the chance of both events. Divide it by the chance of the given one.",
    )


def assumed_independent(value: Number) -> Slip:
    return Slip(
        value,
        "independence assumed",
        "That multiplies two plain probabilities, which is right only for independent events.",
        section="Independence",
    )


def added_for_and(value: Number) -> Slip:
    return Slip(
        value, "added for and", "Both things must happen, so multiply their chances. Adding is for “or”."
    )


def not_all(value: Number) -> Slip:
    return Slip(
        value,
        "the wrong opposite",
        "That is the chance that they do not *all* happen. The opposite of “at least one” is “none”.",
        section="At least one",
    )


def times(*factors: Number) -> str:
    """A product written out in TeX."""
    return r" \times ".join(map(tex, factors))
