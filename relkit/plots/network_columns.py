"""Sorting a network's junctions into columns from source to sink, each in an order with few crossings."""

from collections import Counter
from collections.abc import Iterable
from itertools import permutations
from statistics import fmean
from typing import NamedTuple

from relkit.basics.names import Name
from relkit.basics.walks import reached
from relkit.systems.solver.networks import Junction, Network

MOST_SIDE_BY_SIDE = 2

Neighbours = dict[Junction, list[Junction]]


class Bend(NamedTuple):
    """Where a link passes through a column without meeting a junction."""

    link: Name
    column: int


class Hop(NamedTuple):
    """A stretch of a link, in the link's own direction, within a column or from one to the next."""

    link: Name
    start: Junction
    finish: Junction
    has_box: bool


def arrange(network: Network) -> tuple[list[list[Junction]], list[Hop]]:
    """The columns, each from the top down. A hop within a column always joins two neighbours."""
    neighbours = _neighbours(network.links.values())
    if grid := _as_grid(network, neighbours):
        return grid, [Hop(name, *ends, True) for name, ends in network.links.items()]

    column = _columns(network, neighbours)
    chains = {junction: [junction] for junction in column}
    detours = _detours(network, column, chains)
    column[network.sink] = max([column[network.sink], *(bend.column + 1 for bend in detours.values())])
    hops = []
    for name, (start, finish) in network.links.items():
        step = 1 if column[finish] > column[start] else -1
        passed = range(column[start] + step, column[finish], step)
        bends = [detours[name]] if name in detours else [Bend(name, index) for index in passed]
        for bend in bends:
            column[bend], chains[bend] = bend.column, [bend]
        stops = [start, *bends, finish]
        hops += [Hop(name, stops[i], stops[i + 1], i == len(bends) // 2) for i in range(len(stops) - 1)]

    stacks: list[list[list[Junction]]] = [[] for _ in range(max(column.values()) + 1)]
    for junction, chain in chains.items():
        if junction == chain[0]:
            stacks[column[junction]].append(chain)
    return _untangled(stacks, _neighbours((hop.start, hop.finish) for hop in hops)), hops


def _neighbours(pairs: Iterable[tuple[Junction, Junction]]) -> Neighbours:
    neighbours: Neighbours = {}
    for start, finish in pairs:
        neighbours.setdefault(start, []).append(finish)
        neighbours.setdefault(finish, []).append(start)
    return neighbours


def _columns(network: Network, neighbours: Neighbours) -> dict[Junction, int]:
    """By distance from the source, with the sink last. What the source can't reach starts in column 1."""
    column: dict[Junction, int] = {}
    for start in (network.source, *neighbours):
        if start not in column and start != network.sink:
            island = reached(start, lambda at: (to for to in neighbours[at] if to != network.sink))
            column |= {member: distance + (start != network.source) for member, distance in island.items()}
    return column | {network.sink: max(column.values()) + 1}


def _as_grid(network: Network, neighbours: Neighbours) -> list[list[Junction]] | None:
    """The columns of a rectangular grid. Distances from its two top corners fix each junction's place."""
    corners = [junction for junction, others in neighbours.items() if len(others) == 2]
    links = network.links.values()
    if len(corners) != 4 or len(neighbours) < 6 or len(set(map(frozenset, links))) < len(links):
        return None
    corners.sort(key=lambda corner: corner != network.source)
    for left, right in permutations(corners, 2):
        from_left, from_right = reached(left, neighbours.__getitem__), reached(right, neighbours.__getitem__)
        if len(from_left) < len(neighbours):
            return None
        last = from_left[right]
        across = {
            junction: (from_left[junction] - from_right[junction] + last) // 2 for junction in neighbours
        }
        at = {(x, from_left[junction] - x): junction for junction, x in across.items()}
        rows = len(neighbours) // (last + 1)
        if len(at) < len(neighbours) or set(at) != {(x, y) for x in range(last + 1) for y in range(rows)}:
            continue
        adjacent = {frozenset((at[x, y], at.get(to))) for x, y in at for to in ((x + 1, y), (x, y + 1))}
        spans = across[network.source] == 0 and across[network.sink] == last
        if spans and adjacent.issuperset(map(frozenset, links)):
            return [[at[x, y] for y in range(rows)] for x in range(last + 1)]
    return None


def _detours(
    network: Network, column: dict[Junction, int], chains: dict[Junction, list[Junction]]
) -> dict[Name, Bend]:
    """Chain up the ends of links within a column. A link that can't stand upright turns in the next one."""
    uprights: Counter[frozenset[Junction]] = Counter()
    detours = {}
    for name, (start, finish) in network.links.items():
        pair = frozenset((start, finish))
        if column[start] == column[finish]:
            if 0 < uprights[pair] < MOST_SIDE_BY_SIDE or _chain_up(chains, start, finish):
                uprights[pair] += 1
            else:
                detours[name] = Bend(name, column[start] + 1)
    return detours


def _chain_up(chains: dict[Junction, list[Junction]], start: Junction, finish: Junction) -> bool:
    """Make two junctions of a column into neighbours, if each still has a free side."""
    upper, lower = chains[start], chains[finish]
    if upper is lower or start not in (upper[0], upper[-1]) or finish not in (lower[0], lower[-1]):
        return False
    joined = (upper if upper[-1] == start else upper[::-1]) + (lower if lower[0] == finish else lower[::-1])
    chains.update(dict.fromkeys(joined, joined))
    return True


def _untangled(stacks: list[list[list[Junction]]], neighbours: Neighbours) -> list[list[Junction]]:
    """Sweep to and fro, moving each chain level with its neighbours in the column just done."""
    columns = [[junction for chain in stack for junction in chain] for stack in stacks]
    order = {junction: index for index, junction in enumerate(neighbours)}
    for column in columns[1:]:
        column.sort(key=order.__getitem__)
    forwards = [(index, index - 1) for index in range(1, len(stacks))]
    backwards = [(done, index) for index, done in reversed(forwards)]
    for index, done in forwards + backwards + forwards:
        level = {junction: (row + 0.5) / len(columns[done]) for row, junction in enumerate(columns[done])}
        pull = {}
        for row, junction in enumerate(columns[index]):
            own = (row + 0.5) / len(columns[index])
            levels = [level[other] for other in neighbours[junction] if other in level]
            # A trace of its own level settles ties in favour of the order so far.
            pull[junction] = fmean(levels or [own]) + own / 1000
        chains = [chain if pull[chain[0]] <= pull[chain[-1]] else chain[::-1] for chain in stacks[index]]
        chains.sort(key=lambda chain: fmean(pull[junction] for junction in chain))
        columns[index] = [junction for chain in chains for junction in chain]
    return columns
