"""A copy of the progress to hand in."""

import re
from pathlib import Path

from relkit.basics.storage import write_beside
from relkit.practice.progress import current_progress
from relkit.practice.records import encode

LONGEST_NAME = 100


def hand_in(name: str) -> Path:
    """Save your answers and progress under your name in the folder hand-in, and return the file's path."""
    name, file_name = names_for(name)
    progress = current_progress()
    records = progress.load()
    if progress.notice:
        raise ValueError(progress.notice)
    if progress.folder is None or not any(record.attempted for record in records.values()):
        raise ValueError(
            "There is nothing to hand in yet. Check an answer in one of your exercise notebooks first."
        )
    records.student = name
    folder = progress.folder / "hand-in"
    folder.mkdir(exist_ok=True)
    return write_beside(folder / file_name, encode(records), "-")


def names_for(typed: str) -> tuple[str, str]:
    """The student's name, tidied, and the name of their file."""
    name = " ".join(str(typed).split())
    stem = re.sub(r"\W+", "-", name).strip("-")[:40]
    if not stem or len(name) > LONGEST_NAME:
        raise ValueError(f"Give your name or student number, in at most {LONGEST_NAME} characters.")
    return name, f"{stem}.json"
