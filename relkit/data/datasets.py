"""Real failure data used in the course."""

from collections.abc import Sequence

from relkit.basics.quantities import check_choice
from relkit.data.life_data import LifeData
from relkit.data.published_lives import PUBLISHED


class _Dataset(LifeData):
    """Life data that show what they are and where they come from."""

    def __init__(self, description: str, failures: Sequence[float], censored: Sequence[float]) -> None:
        super().__init__(failures, censored)
        self._description = description

    def _repr_markdown_(self) -> str:
        return f"{self._description}\n\n{super()._repr_markdown_()}"


def dataset(name: str) -> LifeData:
    """One of the course's data sets, which shows its units and source when it ends a cell.

    The names are "vehicles", "air_conditioners" (Proschan, 1963), "devices" (Aarset, 1987),
    "ball_bearings" (Lieblein and Zelen, 1956) and "automotive" (Krivtsov and Case, 1999).
    """
    check_choice(name, "The name of the data set", PUBLISHED)
    return _Dataset(*PUBLISHED[name])
