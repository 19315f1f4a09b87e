"""A progress line for work that turns out to be long."""

import sys
import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

QUIET_SECONDS = 3.0

Item = TypeVar("Item")


def with_progress(items: Sequence[Item], doing: str) -> Iterator[Item]:
    """Yield the items. Quick work prints nothing; slow work shows a percentage and then wipes it."""
    next_report = time.monotonic() + QUIET_SECONDS
    line = ""
    try:
        for done, item in enumerate(items):
            if time.monotonic() >= next_report:
                line = f"{doing}: {done / len(items):.0%}"
                print("\r" + line, end="", file=sys.stderr, flush=True)
                next_report = time.monotonic() + QUIET_SECONDS / 10
            yield item
    finally:
        if line:
            print("\r" + " " * len(line) + "\r", end="", file=sys.stderr, flush=True)
