"""Draws without replacement from a stock that says how many items there are of each kind."""

from collections.abc import Iterable, Mapping
from math import comb
from typing import Any

Ways = dict[tuple[Any, ...], int]


def sequences(stock: Mapping[Any, int], n: int) -> Ways:
    """Each order in which the kinds can come out, and in how many ways."""
    draws: Ways = {(): 1}
    for _ in range(n):
        draws = {
            (*drawn, kind): ways * left
            for drawn, ways in draws.items()
            for kind, count in stock.items()
            if (left := count - drawn.count(kind))
        }
    return draws


def selections(stock: Mapping[Any, int], n: int) -> Ways:
    """Each handful, with its kinds in the stock's order, and in how many ways it can be chosen."""
    finished: Ways = {}
    partial: Ways = {(): 1}
    later = sum(stock.values())
    for kind, count in stock.items():
        later -= count
        extended: Ways = {}
        for drawn, ways in partial.items():
            wanted = n - len(drawn)
            for taken in range(max(0, wanted - later), min(count, wanted) + 1):
                handfuls = finished if taken == wanted else extended
                handfuls[drawn + (kind,) * taken] = ways * comb(count, taken)
        partial = extended
    position = {kind: index for index, kind in enumerate(stock)}
    return dict(sorted(finished.items(), key=lambda item: [position[kind] for kind in item[0]]))


def number_of_draws(counts: Iterable[int], n: int, ordered: bool, enough: int) -> int:
    """How many sequences or selections there are. Counting stops once there are more than `enough`."""
    stock = list(counts)
    later = sum(stock)
    of_length = {0: 1}
    for count in stock:
        later -= count
        longer: dict[int, int] = {}
        for length, ways in of_length.items():
            for taken in range(max(0, n - length - later), min(count, n - length) + 1):
                places = comb(length + taken, taken) if ordered else 1
                longer[length + taken] = longer.get(length + taken, 0) + ways * places
            # Every partial draw kept here can be finished, so the total only grows.
            if sum(longer.values()) > enough:
                return enough + 1
        of_length = longer
    return of_length[n]
