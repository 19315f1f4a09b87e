"""The rates on a chain's arrows: numbers, or formulas in the story's symbols."""

import random
import re
from collections.abc import Mapping, Sequence

from relkit.practice.models.chain_behaviour import Process
from relkit.practice.models.chain_notation import NO_RATE, Diagram
from relkit.practice.reading.expression import Expression, read_formula
from relkit.practice.reading.formula_tree import GREEK
from relkit.practice.reading.units import MEASURES, SPELLINGS

TIME_UNITS = [name for name, measure in MEASURES.items() if measure == "time"]
# In 1/2,000 the comma marks thousands. Elsewhere it is a decimal comma.
_THOUSANDS_BELOW = re.compile(r"/\s*[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9])")
_PER_TIME = re.compile(r"\s*(?:/|\bper\s)\s*([a-z]+)$", re.IGNORECASE)


class Rates:
    """Symbols with values are tried at those values. Symbols without are tried at a few unrelated ones."""

    def __init__(self, symbols: Sequence[str] | Mapping[str, float], unit: str) -> None:
        self.names = ["".join(GREEK.get(letter, letter) for letter in name) for name in symbols]
        self.has_values = isinstance(symbols, Mapping) or not symbols
        self._unit = unit
        if isinstance(symbols, Mapping):
            self._points = [dict(zip(self.names, map(float, symbols.values()), strict=True))]
        else:
            uniform = random.Random(0).random
            self._points = [{name: round(0.05 + 0.4 * uniform(), 4) for name in self.names} for _ in range(3)]

    def formula(self, text: str) -> Expression:
        per = _PER_TIME.search(text)
        if per and per[1] not in self.names and (unit := SPELLINGS.get(per[1].lower())) in TIME_UNITS:
            if self._unit not in ("", unit):
                raise ValueError(f"Give every rate per {self._unit}.")
            text = text[: per.start()]
        text = _THOUSANDS_BELOW.sub(lambda below: below[0].replace(",", ""), text)
        return read_formula(text, self.names)

    def is_rate(self, text: str) -> bool:
        try:
            self.values(text)
        except ValueError:
            return False
        return True

    def values(self, text: str) -> list[float]:
        formula = self.formula(text)
        return [formula.evaluate(point) for point in self._points]

    def processes(self, diagram: Diagram) -> list[Process]:
        """The chain in numbers, once for each set of values of the symbols."""
        moves: list[dict[str, dict[str, float]]] = [
            {state: {} for state in diagram.states} for _ in self._points
        ]
        for (source, target), text in diagram.rates.items():
            arrow = f"The arrow from “{source:.40}” to “{target:.40}”"
            if NO_RATE in text:
                raise ValueError(
                    f"{arrow} has no rate yet. Give it one: “{source:.40} -> {target:.40}: rate”."
                )
            try:
                values = self.values(text)
            except ValueError as error:
                raise ValueError(f"{arrow} has a rate that I can't read. {error}") from None
            if not all(value == 0 or 1e-100 < value < 1e100 for value in values):
                raise ValueError(f"{arrow} has a rate that is negative or absurd. Give a positive one.")
            for chain, value in zip(moves, values, strict=True):
                if value:
                    chain[source][target] = value
        return [Process(chain, diagram.down) for chain in moves]


def label(rate: str) -> str:
    """A rate as it is written on an arrow: 2*lambda is 2λ."""
    for letter, name in GREEK.items():
        rate = re.sub(rf"\\?{name}(?![a-z])", letter, rate) if len(name) > 3 or name == "mu" else rate
    return (
        re.sub(r"\s*\*\s*(?=[^\d\s.*])", "", rate.replace("**", "^")).replace("*", "×").replace(" - ", " − ")
    )
