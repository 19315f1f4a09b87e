"""Maximum likelihood for any of the five families."""

from numpy.typing import ArrayLike

from relkit.basics.display import markdown_table, number
from relkit.data.existence import check_estimate_exists
from relkit.data.life_data import LifeData, as_life_data
from relkit.data.likelihood import Fit, log_likelihood
from relkit.data.reporting import Interval
from relkit.data.surface import Surface, check_family
from relkit.data.weibull_fit import WeibullFit, fit_weibull
from relkit.lifetimes.distributions import Weibull
from relkit.lifetimes.lifetime import Lifetime


class LifetimeFit(Fit):
    """A fitted `lifetime`, with its `log_likelihood` and `aic`.

    Its intervals are likelihood-ratio intervals, as for `fit_weibull`: too narrow with few failures.
    """

    def __init__(self, data: LifeData, family: type[Lifetime]) -> None:
        self._surface = Surface(family, [data])
        lifetime = self._surface.best_lifetime()
        super().__init__(lifetime, log_likelihood(lifetime, data), parameters=self._surface.peak.size)

    def quantile_interval(self, share: float, confidence: float = 0.95) -> Interval:
        """The interval for the time by which this share has failed: 0.1 for the B10 life."""
        return self._surface.quantile_interval(share, confidence)

    def reliability_interval(self, t: float, confidence: float = 0.95) -> Interval:
        """The interval for R(t), at one time."""
        return self._surface.reliability_interval(t, confidence)

    def _repr_markdown_(self) -> str:
        rows = [
            (name, self.lifetime.quantile(share), self.quantile_interval(share))
            for name, share in (("B10 life", 0.1), ("median", 0.5))
        ]
        table = markdown_table(["", "Estimate", "95% likelihood-ratio interval"], rows)
        return f"{self.lifetime!r}, with log-likelihood {number(self.log_likelihood)}.\n\n{table}"


def fit_lifetime(data: LifeData | ArrayLike, family: type[Lifetime]) -> LifetimeFit | WeibullFit:
    """The lifetime of greatest likelihood in a family, for failures, survivors and intervals.

    `family` is `rk.Exponential`, `rk.Weibull`, `rk.Lognormal`, `rk.Normal` or `rk.Gamma`. The result has the
    `lifetime`, its `log_likelihood` and `aic`, `quantile_interval(share)` and `reliability_interval(t)`.
    The normal is `rk.Normal`, cut off at 0, so its fit differs a little from the sample's mean and deviation
    when the mean is under about four deviations.
    """
    check_family(family)
    data = as_life_data(data)
    if family is Weibull:
        return fit_weibull(data)
    check_estimate_exists(data, family)
    return LifetimeFit(data, family)
