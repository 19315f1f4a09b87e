"""`relkit report`: which parts and slips trouble a class, from the files that its students handed in."""

import argparse
import html
import itertools
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from relkit.basics.display import shortened
from relkit.basics.names import name_order
from relkit.basics.storage import refuse_folder_in_use, write_new
from relkit.course.pages.printed import page
from relkit.course.reports.following import followed_through
from relkit.files.tables.saving import save_table
from relkit.plots.colours import RED, SKY
from relkit.plots.plot import Plot
from relkit.practice.markup import image_tag
from relkit.practice.records import PartRecord, Records, decode
from relkit.practice.verdicts import FOLLOW_THROUGH

LARGEST_FILE = 20_000_000
MOST_SHOWN = 15
DEFINITION = (
    "A student is troubled by a part if they gave a wrong answer, or have not solved it after trying. "
    "An answer worked correctly from their own earlier mistake is listed as follow-through instead."
)

Row = Sequence[str | int]


@dataclass
class PartTally:
    """Every count is of students."""

    tried: int = 0
    solved: int = 0
    troubled: int = 0
    saw_solution: int = 0
    slips: Counter[str] = field(default_factory=Counter)

    def add(self, record: PartRecord, excused: bool) -> None:
        """A wrong try is `excused` if it has since been found to follow from an earlier part."""
        followed, wrong = excused or FOLLOW_THROUGH in record.slips, record.wrong - excused
        self.tried += 1
        self.solved += record.solved
        self.troubled += wrong > 0 or not (record.solved or followed)
        self.saw_solution += record.saw_solution
        slips = set(record.slips) if wrong or not excused else set()
        self.slips.update({_plain(slip) for slip in slips} | ({FOLLOW_THROUGH} if followed else set()))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="the .json files, in subfolders or not")
    parser.add_argument(
        "--out", metavar="DIR", type=Path, help="a new or empty folder (default: FOLDER/report-N)"
    )


def run(arguments: argparse.Namespace) -> int:
    folder = arguments.folder
    if not folder.is_dir():
        raise ValueError(f"{folder} is not a folder; name the one that holds the students' files")
    free = (folder / f"report-{n}" for n in itertools.count(1))
    out = arguments.out or next(path for path in free if not path.exists())
    refuse_folder_in_use(out)
    students, notes = read_class(folder)
    for note in notes:
        print(note)
    if not students:
        raise ValueError(f"{folder} has no readable progress file; students save one on the start page")

    parts = tally(students)
    tables = {"parts": _part_rows(parts), "slips": _slip_rows(parts), "students": _student_rows(students)}
    picture = troubles(parts)._repr_png_()
    body = [f"<h1>Class report: {len(students)} files</h1><p>{DEFINITION}</p>"]
    body += [f"<div class='full-size'>{image_tag(*picture)}</div>"]
    body += [f"<p>{html.escape(note)}</p>" for note in notes]
    body += [f"<h2>{name.title()}</h2>{_html_table(rows)}" for name, rows in tables.items()]
    out.mkdir(parents=True, exist_ok=True)
    write_new(out / "report.html", page("Class report", "\n".join(body)).encode("utf-8"))
    write_new(out / "troubles.png", picture[0])
    for name, rows in tables.items():
        save_table(out / f"{name}.csv", [list(row) for row in rows], overwrite=False)

    print(f"Read {len(students)} file{'s' * (len(students) > 1)}. {DEFINITION}\n")
    for row in tables["parts"][: MOST_SHOWN + 1]:
        print("{:<12}{:>6}{:>8}{:>10}{:>14}  {}".format(*row))
    print(f"\nThe whole report is {out / 'report.html'}")
    return 0


def read_class(folder: Path) -> tuple[dict[str, Records], list[str]]:
    """Each file's records by its path, and a note on every file that is left out or doubtful."""
    students: dict[str, Records] = {}
    first_with: dict[bytes | str, str] = {}
    notes = []
    for path in sorted(folder.rglob("*")):
        name = _plain(path.relative_to(folder).as_posix())
        if not path.is_file() or path.name.startswith(".") or (path.parent / "troubles.png").exists():
            continue
        try:
            if path.stat().st_size > LARGEST_FILE:
                raise ValueError("it is too large for a progress file")
            data = path.read_bytes()
            records = decode(data)
        except (ValueError, OSError) as error:
            notes.append(f"Skipped {name}: {error}.")
            continue
        if first_with.setdefault(data, name) != name:
            notes.append(f"Skipped {name}: it is a copy of {first_with[data]}.")
            continue
        if records.student and first_with.setdefault(records.student, name) != name:
            notes.append(f"{name} and {first_with[records.student]} bear one name. Both are counted.")
        students[name] = records
    return students, notes


def tally(students: dict[str, Records]) -> dict[str, PartTally]:
    """By part, the most troubling first."""
    parts: dict[str, PartTally] = defaultdict(PartTally)
    for records in students.values():
        for number, exercise in records.items():
            followed = followed_through(number, exercise)
            for letter, record in exercise.parts.items():
                if record.tries or record.saw_solution:
                    parts[_plain(f"{number} {letter}", 40)].add(record, excused=letter in followed)
    return dict(sorted(parts.items(), key=lambda item: (-item[1].troubled, name_order(item[0]))))


def troubles(parts: dict[str, PartTally]) -> Plot:
    worst = dict(itertools.islice(parts.items(), MOST_SHOWN))
    slips = _slip_rows(parts)[1 : MOST_SHOWN + 1]
    heights = 117 + 22 * len(worst), 97 + 22 * len(slips)
    plot = Plot("Bar charts of the parts and the slips that trouble most students.", (720, sum(heights)))
    upper, lower = plot.panels(*heights, stacked=True)
    most = max([1, *(part.tried for part in worst.values()), *(int(row[2]) for row in slips)])
    ticks = {count: str(count) for count in range(0, most + 1, 1 + most // 8)}
    rows = dict(enumerate(worst))
    upper.axes("students", x=(0, most), y=(len(worst), -1), title="Parts", xticks=ticks, yticks=rows)
    upper.bars(list(rows), [part.tried for part in worst.values()], "tried", colour=SKY, sideways=True)
    upper.bars(list(rows), [part.troubled for part in worst.values()], "troubled", colour=RED, sideways=True)
    rows = {row: _plain(f"{part}: {slip}", 48) for row, (part, slip, _) in enumerate(slips)}
    lower.axes("students", x=(0, most), y=(len(slips), -1), title="Slips", xticks=ticks, yticks=rows)
    lower.bars(list(rows), [int(row[2]) for row in slips], "_slips", colour=RED, sideways=True)
    return plot


def _part_rows(parts: dict[str, PartTally]) -> list[Row]:
    rows: list[Row] = [("part", "tried", "solved", "troubled", "saw solution", "commonest slip")]
    for name, part in parts.items():
        slip = min(part.slips, key=lambda slip: (-part.slips[slip], slip), default="")
        rows.append((name, part.tried, part.solved, part.troubled, part.saw_solution, slip))
    return rows


def _slip_rows(parts: dict[str, PartTally]) -> list[Row]:
    rows = [(name, slip, count) for name, part in parts.items() for slip, count in sorted(part.slips.items())]
    return [("part", "slip", "students"), *sorted(rows, key=lambda row: -row[2])]


def _student_rows(students: dict[str, Records]) -> list[Row]:
    rows: list[Row] = [("student", "parts tried", "parts solved", "solutions seen", "file")]
    for name, records in students.items():
        parts = [part for exercise in records.values() for part in exercise.parts.values()]
        counts = (
            sum(bool(getattr(part, fact)) for part in parts) for fact in ("tries", "solved", "saw_solution")
        )
        rows.append((_plain(records.student), *counts, name))
    return rows


def _html_table(rows: list[Row]) -> str:
    lines = (
        "".join(f"<{tag}>{html.escape(str(cell))}</{tag}>" for cell in row)
        for tag, row in zip(itertools.chain(["th"], itertools.repeat("td")), rows, strict=False)
    )
    return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"


def _plain(text: str, longest: int = 200) -> str:
    """A student's text without control characters, which a terminal would obey."""
    return shortened("".join(character if character.isprintable() else " " for character in text), longest)
