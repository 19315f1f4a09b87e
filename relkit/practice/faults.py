"""Telling an answer that can't be read from a bug in the marking."""

import dis
import os
import traceback
from pathlib import Path

from relkit.basics.display import literal
from relkit.practice.verdicts import Verdict


def is_refusal(error: Exception) -> bool:
    """Whether this is a ValueError that somebody wrote a `raise` for, and so a message for the student.

    Python's own, such as "math domain error", come from a call or an unpacking instead.
    """
    last = error.__traceback__
    while last is not None and last.tb_next is not None:
        last = last.tb_next
    if last is None or not isinstance(error, ValueError):
        return False
    return dis.opname[last.tb_frame.f_code.co_code[last.tb_lasti]] == "RAISE_VARARGS"


def our_fault(error: Exception) -> Verdict:
    """An apology, with the status that costs no try. Under test, the error itself."""
    if os.environ.get("RELKIT_FAULTS") == "raise":
        raise RuntimeError("The marking has a bug.") from error
    place = traceback.extract_tb(error.__traceback__)[-1]
    details = f"{type(error).__name__} in {Path(place.filename).name}, line {place.lineno}"
    return Verdict(
        "unreadable",
        "**The fault is ours, not yours.** The checker broke on this answer, so it has cost you no try. "
        f"Try writing it another way, and tell your instructor what you typed ({literal(details)}).",
    )
