"""The exponential, Weibull and lognormal fitted to the same data, and ranked."""

from typing import Any

from numpy.typing import ArrayLike

from relkit.basics.display import markdown_table, number
from relkit.basics.tables import KeyedTable
from relkit.data.fitting import fit_lifetime
from relkit.data.life_data import LifeData, as_life_data
from relkit.data.likelihood import Fit
from relkit.lifetimes.distributions import Exponential, Lognormal, Weibull


class ModelComparison(KeyedTable[str, Fit]):
    """Fits by name, lowest AIC first. Each has its `lifetime`, `log_likelihood` and `aic`."""

    def __init__(self, fits: dict[str, Fit]) -> None:
        self._items = dict(sorted(fits.items(), key=lambda item: item[1].aic))

    def __getitem__(self, name: str) -> Fit:
        if name not in self._items:
            raise KeyError(f"{name!r} is not one of the models: {', '.join(self._items)}")
        return self._items[name]

    def _record(self, key: str, value: Fit) -> dict[str, Any]:
        return {"model": key} | {name: getattr(value, name) for name in ("lifetime", "log_likelihood", "aic")}

    def __repr__(self) -> str:
        return "\n".join(f"{fit.lifetime!r}: AIC {number(fit.aic)}" for fit in self.values())

    def _repr_markdown_(self) -> str:
        best = min(fit.aic for fit in self.values())
        rows = [
            (fit.lifetime, fit.log_likelihood, fit.aic, f"{fit.aic - best:.2f}", fit.lifetime.quantile(0.1))
            for fit in self.values()
        ]
        return (
            markdown_table(["Fitted model", "Log-likelihood", "AIC", "Above the lowest", "B10 life"], rows)
            + "\n\nA lower AIC is better, and a gap under about 2 settles nothing."
            " The best of three models may still fit badly, so look at a plot too."
        )


def compare_models(data: LifeData | ArrayLike) -> ModelComparison:
    """Maximum-likelihood fits named "exponential", "weibull" and "lognormal", lowest AIC first.

    AIC is twice the number of parameters less twice the log-likelihood. It ranks the models against each
    other and does not say that any of them fits. The data must allow a Weibull fit: see `fit_weibull`.
    """
    data = as_life_data(data)
    families = Weibull, Exponential, Lognormal
    return ModelComparison({family.__name__.lower(): fit_lifetime(data, family) for family in families})
