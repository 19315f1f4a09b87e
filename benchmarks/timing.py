"""What the suites share: a stopwatch, and a line of results."""

import gc
import math
import statistics
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass
class Result:
    """`target` is the least that the peer's time over relkit's may be; `limit` is the most seconds."""

    work: str
    seconds: float
    peer_seconds: float | None = None
    target: float = 0
    limit: float = math.inf
    note: str = ""

    @property
    def ratio(self) -> float:
        return math.inf if self.peer_seconds is None else self.peer_seconds / self.seconds

    @property
    def met(self) -> bool:
        return self.ratio >= self.target and self.seconds <= self.limit

    def __str__(self) -> str:
        line = f"{self.work:<46}{1000 * self.seconds:>10.2f} ms"
        if self.peer_seconds is not None:
            line += f"   peer {1000 * self.peer_seconds:>9.1f} ms   {self.ratio:>6.2f} times as fast"
        return f"{line}   {self.note}{'' if self.met else '   MISSES ITS TARGET'}".rstrip()


def race(*runners: Callable[[], Any], budget: float = 2.0) -> list[tuple[float, Any]]:
    """Each runner's median time and its value. They take turns, so a busy spell slows them all alike."""
    times: list[list[float]] = [[] for _ in runners]
    values: list[Any] = [None] * len(runners)
    while not times[0] or (sum(map(sum, times)) < budget and len(times[0]) < 25):
        for position, runner in enumerate(runners):
            gc.collect()
            start = time.perf_counter()
            values[position] = runner()
            times[position].append(time.perf_counter() - start)
    return list(zip(map(statistics.median, times), values, strict=True))


def output_of(*command: object) -> str:
    return subprocess.run(list(map(str, command)), check=True, capture_output=True, text=True).stdout
