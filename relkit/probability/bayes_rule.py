"""Total probability and Bayes' rule, in exact fractions."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from relkit.basics.display import echoed, literal, markdown_table, number
from relkit.basics.exact_numbers import Weight, exact, fraction_text
from relkit.basics.names import by_name
from relkit.probability.sample_spaces import Outcome, SampleSpace


class Posterior(dict[Outcome, Fraction]):
    """Each cause's probability given the evidence. `total` is the probability of the evidence itself."""

    def __init__(self, priors: SampleSpace, likelihoods: Mapping[Outcome, Weight]) -> None:
        joint = {cause: prior * likelihoods[cause] for cause, prior in priors.items()}
        self.total = Fraction(sum(joint.values()))
        if not self.total:
            raise ValueError("No cause can produce this evidence. Give some cause a likelihood above 0.")
        super().__init__({cause: share / self.total for cause, share in joint.items()})
        self._working = {
            cause: (priors[cause], likelihoods[cause], joint[cause], self[cause]) for cause in joint
        }

    def __repr__(self) -> str:
        causes = ", ".join(f"{cause!r}: {fraction_text(chance)}" for cause, chance in self.items())
        return f"Given evidence of probability {number(float(self.total))}: {causes}"

    def _repr_markdown_(self) -> str:
        rows = [(literal(cause), *map(float, figures)) for cause, figures in self._working.items()]
        header = ["Cause", "Prior", "Likelihood", "Product", "Posterior"]
        return markdown_table(header, [*rows, ("**Total**", 1, "", float(self.total), 1)])


def bayes(priors: Mapping[Outcome, Any], likelihoods: Mapping[Outcome, Any]) -> Posterior:
    """Bayes' rule, for causes of which exactly one holds. Both arguments are dicts by cause.

    `priors` are probabilities or counts; `likelihoods` are P(evidence | cause). The result maps each cause
    to P(cause | evidence), and its `total` is P(evidence), by the law of total probability.
    """
    space = SampleSpace(by_name(priors))
    if not isinstance(likelihoods := by_name(likelihoods), Mapping) or set(likelihoods) != set(space):
        raise ValueError(f"Give a dict with one likelihood for each of {list(space)!r:.200}, and no others.")
    chances = {cause: exact(likelihoods[cause], f"The likelihood of {cause!r}") for cause in space}
    for cause, chance in chances.items():
        if not 0 <= chance <= 1:
            given = echoed(likelihoods[cause], write=str)
            raise ValueError(f"The likelihood of {cause!r} is {given}. Give one from 0 to 1.")
    return Posterior(space, chances)
