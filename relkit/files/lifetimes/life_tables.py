"""Life tables: the failures at each age, beside a count of the units that are at risk or still work."""

import re
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from relkit.files.lifetimes.columns import Column
from relkit.files.lifetimes.values import Records, counts
from relkit.files.lifetimes.words import STRESS
from relkit.lifetimes.inputs import Array

# What a heading says of the units that its column counts. The first pattern that is found decides.
STOCKS = {
    "withdrawn": r"cens|susp|withdr|remov|lost",
    "at risk": r"risk|entering|start|beginning|on test|exposed",
    "remaining": r"remain|alive|after|still|working|operating|running|in service",
    "survivors": r"surviv",
    "inspected": r"inspected|tested|examined|sample size|trials",
    "sound": r"\b(sound|intact|good|passed|uncracked|not cracked)\b",
}
MOST_TALLIES = 8


class LifeTable(NamedTuple):
    """The units that failed at each row's age, and those last seen working then."""

    columns: list[Column]
    failures: Array
    survivors: Array
    reading: str
    inspected_once: bool = False


def find_life_table(
    columns: list[Column], ages: Array, failed: Column | None, censored: Column | None
) -> LifeTable | None:
    """The life table in these columns, if their arithmetic or their headings show that there is one."""
    tallies = [c for c in columns if c.is_tally and c.kind != "index" and not STRESS.search(c.words)]
    tallies = tallies[:MOST_TALLIES]
    stocks = [column for column in tallies if not column.is_flag and not column.counts_failures]
    withdrawals = [column for column in tallies if _stock(column) == "withdrawn"]
    headed = [failed] if failed else [c for c in tallies if c.counts_failures and not _stock(c)]
    stocks = [c for c in stocks if c not in (*withdrawals, failed) and censored in (None, c, *withdrawals)]
    if not stocks or (failed and not failed.is_tally):
        return None
    rows = _Rows(ages, _has_groups(columns, ages))
    unheaded = [column for column in tallies if not _stock(column) and len(set(column.sample)) > 1]
    for failures, stock, withdrawn in product(headed or unheaded, stocks, [*withdrawals, None]):
        # Small numbers can add up by chance, so a column whose heading says nothing needs more proof.
        is_telling = not failures.is_flag and len(set(failures.sample)) > 1 and np.nansum(failures.values) > 5
        least_steps = 1 if headed and _stock(stock) else 2 if is_telling else np.inf
        is_candidate = failures is not stock and rows.steps >= least_steps
        if is_candidate and (found := rows.table(failures, stock, withdrawn, exact=True)):
            return found
    named = [column for column in stocks if _stock(column)]
    if not named or (failed and censored in named):
        return None
    if len(headed) != 1:
        return None if headed else _from_survivors_alone(rows, named[0])
    return _by_heading(rows, headed[0], named[0], withdrawals[0] if withdrawals else None)


def records_of(table: LifeTable, starts: Array, ends: Array, reading: list[str]) -> Records:
    ages = np.where(np.isfinite(ends), ends, starts)
    return Records(
        np.r_[starts * (not table.inspected_once), ages],
        np.r_[ends, np.full(ages.size, np.inf)],
        np.r_[table.failures, table.survivors],
        [*reading, table.reading],
    )


class _Rows:
    """The rows in order of age. With groups, or an age that comes twice, each fall starts a new table."""

    def __init__(self, ages: Array, has_groups: bool) -> None:
        is_one_table = np.unique(ages).size == ages.size and not has_groups
        self.order = np.argsort(ages) if is_one_table else np.arange(ages.size)
        self.ages = ages[self.order]
        self.goes_on = np.r_[np.diff(self.ages) > 0, False]
        self.steps = int(self.goes_on.sum()) if 2 * self.goes_on.sum() >= ages.size else 0

    def counts(self, column: Column | None) -> Array:
        return counts(column, blanks=True)[self.order] if column else np.zeros(self.order.size)

    def following(self, values: Array) -> Array:
        return np.roll(values, -1) * self.goes_on

    def table(self, failed: Column, stock: Column, withdrawn: Column | None, exact: bool) -> LifeTable | None:
        """With `exact`, only a table in which every unit that leaves is accounted for."""
        failures, units, gone = self.counts(failed), self.counts(stock), self.counts(withdrawn)
        # The units at risk at each age, if the column is counted after both kinds of loss, between or before.
        readings = [units + failures + gone, units + failures, units]
        if _stock(stock) in ("at risk", "inspected"):
            readings.reverse()
        for at_risk in readings if exact else readings[:1]:
            survivors = at_risk - failures - self.following(at_risk)
            if exact and ((survivors != gone)[self.goes_on].any() or (survivors < gone).any()):
                continue
            for index in self.order[survivors < gone][:1]:
                raise stock.table.refusal(
                    index,
                    f"the units in {stock.label} and the failures in {failed.label} don't add up, on this "
                    "row or the next. Correct them. Units that join late (chapter 15) can't be read.",
                )
            reading = (
                f"A life table: {failed.label} counts the failures, and {stock.label} is a running count of "
                "working units. Those that leave without failing are censored at the age of their last row."
            )
            back = np.argsort(self.order)
            used = [failed, stock, *([withdrawn] if withdrawn else [])]
            return LifeTable(used, failures[back], survivors[back], reading)
        return None


def _has_groups(columns: list[Column], ages: Array) -> bool:
    """Whether some column changes just where the ages start again, as the name of a stratum does."""
    restarts = (np.diff(ages) < 0).tolist()
    return 0 < 2 * sum(restarts) < ages.size and any(
        [above != below for above, below in pairwise(column.cells)] == restarts for column in columns
    )


def _stock(column: Column) -> str:
    return next((kind for kind, pattern in STOCKS.items() if re.search(pattern, column.words)), "")


def _by_heading(rows: _Rows, failed: Column, stock: Column, withdrawn: Column | None) -> LifeTable | None:
    kind, units = _stock(stock), rows.counts(stock)
    if kind in ("inspected", "sound"):
        return _inspected_once(failed, stock)
    falls = rows.steps > 0 and (rows.following(units) <= units).all() and units[rows.goes_on].all()
    if kind == "at risk" or (kind == "remaining" and falls):
        if failed.is_flag and not falls:
            return None
        return rows.table(failed, stock, withdrawn, exact=False)
    if falls and rows.steps > 1:
        raise ValueError(
            f"In {stock.table.name}, {stock.label} falls like a running count, but not by the number of "
            "failures. If it is one, correct it, or head it 'Remaining' if units were withdrawn. If each "
            f"row counts other units, give failed={failed.argument}, censored={stock.argument}."
        )
    return None


def _inspected_once(failed: Column, stock: Column) -> LifeTable:
    failures = counts(failed, blanks=True)
    survivors = counts(stock, blanks=True) - failures * (_stock(stock) == "inspected")
    for index in np.flatnonzero(survivors < 0)[:1]:
        raise stock.table.refusal(index, f"more units failed than {stock.label} holds. Correct it.")
    reading = (
        f"Each unit is taken to be inspected once: those in {failed.label} had failed by that age, and the "
        f"sound ones, from {stock.label}, are censored at it."
    )
    return LifeTable([failed, stock], failures, survivors, reading, inspected_once=True)


def _from_survivors_alone(rows: _Rows, stock: Column) -> LifeTable | None:
    units = rows.counts(stock)
    if not 1 < rows.steps == units.size - 1 or (np.diff(units) > 0).any():
        return None
    if rows.ages[0] > 0 or _stock(stock) not in ("remaining", "survivors"):
        raise ValueError(
            f"In {stock.table.name}, {stock.label} is a running count of units, but the failures can't be "
            "told from it. Add a column 'Failures'."
        )
    reading = (
        f"A life table: each fall in {stock.label} is taken as failures, and its last units are censored."
    )
    back = np.argsort(rows.order)
    failures, survivors = -np.diff(units, prepend=units[0]), units * ~rows.goes_on
    return LifeTable([stock], failures[back], survivors[back], reading)
