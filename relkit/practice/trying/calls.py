"""One call of a student's function, which may raise, print, change its arguments or never end."""

import copy
import inspect
import io
import threading
import time
import traceback
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from itertools import islice
from typing import Any

from relkit.basics.display import literal

# Processor time, so that a busy laptop fails nobody. The clock is for a function that only waits.
PROCESSOR_SECONDS, CLOCK_SECONDS = 5.0, 60.0
MOST_INTERRUPTIONS = 50
MOST_PRINTED, MOST_YIELDED = 200, 100_000


class OutOfTime(BaseException):
    """Not an Exception, so that it passes through the student's `except Exception`."""


@dataclass(frozen=True)
class Outcome:
    """`trouble` is Markdown that completes "your function …", if it gave no result."""

    result: Any = None
    printed: str = ""
    trouble: str = ""
    error: type[BaseException] | None = None


class Printed(io.StringIO):
    def write(self, text: str) -> int:
        super().write(text[: max(0, MOST_PRINTED - self.tell())])
        return len(text)


def call(function: Callable[..., Any], arguments: Sequence[Any]) -> Outcome:
    printed, own_copy = Printed(), copy.deepcopy(arguments)
    try:
        with redirect_stdout(printed), warnings.catch_warnings(action="ignore"), _time_limit():
            result = function(*own_copy)
            if isinstance(result, Iterator):
                result = list(islice(result, MOST_YIELDED))
    except OutOfTime:
        advice = "Look for a loop that never ends, or for work that could be done once."
        trouble = f"was still running after {PROCESSOR_SECONDS:g} s, so I stopped it. {advice}"
        return Outcome(trouble=trouble, error=OutOfTime)
    except (Exception, SystemExit) as error:
        return Outcome(trouble=_raised(error, function), error=type(error))
    return Outcome(result, printed.getvalue().strip())


def _raised(error: BaseException, function: Callable[..., Any]) -> str:
    own_file = getattr(getattr(inspect.unwrap(function), "__code__", None), "co_filename", None)
    lines = [each.line for each in traceback.extract_tb(error.__traceback__) if each.filename == own_file]
    where = f" at {as_code(lines[-1])}" if lines and lines[-1] else ""
    said = f": {literal(str(error)[:300]).rstrip('.')}" if str(error) else ""
    advice = " Is an import missing, or a cell not yet run?" * (type(error) is NameError)
    # The answer boxes take ^ for a power, so it becomes a habit.
    if type(error) is TypeError and "^" in where:
        advice = " In Python a power is written `**`, and not `^`."
    return f"stops{where} with **{type(error).__name__}**{said}.{advice}"


def as_code(text: str) -> str:
    """A Markdown code span, which no backtick in the text can end."""
    return "`" + " ".join(text.replace("`", "'").split()) + "`"


@contextmanager
def _time_limit() -> Iterator[None]:
    """A second thread raises OutOfTime in this one. Unlike a signal, that works on Windows too."""
    import ctypes

    thread = ctypes.c_ulong(threading.get_ident())
    interrupt = ctypes.pythonapi.PyThreadState_SetAsyncExc
    finished, deciding = threading.Event(), threading.Lock()
    processor_limit, clock_limit = time.process_time() + PROCESSOR_SECONDS, time.monotonic() + CLOCK_SECONDS

    def watch() -> None:
        tries = 0  # A bare `except` swallows the interruption, so it is sent again.
        while tries < MOST_INTERRUPTIONS and not finished.wait(0.1):
            with deciding:
                late = time.process_time() > processor_limit or time.monotonic() > clock_limit
                if late and not finished.is_set():
                    interrupt(thread, ctypes.py_object(OutOfTime))
                    tries += 1

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        finished.set()
        with deciding:  # An interruption that is on its way lands here, and no later.
            pass
