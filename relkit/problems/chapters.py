"""The table of contents."""

from typing import Literal, NamedTuple

# Only the course counts towards a student's progress. Mock exams and the project are revision.
Track = Literal["course", "revision", "elective"]


class Chapter(NamedTuple):
    number: int
    name: str
    title: str
    track: Track = "course"
    # Revision has no chapter to read. It follows the chapter `after`, and its exercises open with `brief`.
    after: int = 0
    brief: str = ""

    @property
    def file_name(self) -> str:
        return f"{self.number:02}_{self.name}.ipynb"

    @property
    def has_reading(self) -> bool:
        return self.track != "revision"

    @property
    def sections(self) -> tuple[str, ...]:
        """The folders that hold its notebooks, with the one to open first at the front."""
        return ("chapters",) * self.has_reading + ("exercises", "solutions")


def _mock_exam(number: int, paper: int, part: str, first: int, last: int) -> Chapter:
    brief = (
        f"This paper covers chapters {first} to {last}, and choosing the method is part of each question. "
        "Allow two hours, with a calculator and the [formula sheet](../chapters/formula_sheet.md). Work it "
        "all on paper, and only then type your answers. A wrong one links to the section to read again."
    )
    return Chapter(number, f"mock_exam_{paper}", f"Mock exam {paper}: {part}", "revision", last, brief)


_PROJECT = (
    "A fleet changes its shock absorbers only when they fail. **Should it change them sooner, and if so, "
    "when?** These six steps lead from a file of real lives to a recommendation. They use chapters 7, 9, 10 "
    "and 14, and take about three hours. Work with the library, a spreadsheet or a calculator, as you prefer."
)

REVISION = (
    _mock_exam(20, 1, "Will it work?", 1, 6),
    _mock_exam(21, 2, "How long will it last?", 7, 10),
    _mock_exam(22, 3, "How do we keep it running?", 11, 14),
    Chapter(23, "project", "Project: When to change a shock absorber", "revision", 14, _PROJECT),
)

START = Chapter(0, "start_here", "Start here")
READING = (
    Chapter(1, "probability_rules", "Probability rules"),
    Chapter(2, "system_structure", "System structure"),
    Chapter(3, "system_reliability", "System reliability"),
    Chapter(4, "importance_and_redundancy", "Importance and redundancy"),
    Chapter(5, "bounds_and_dependence", "Bounds and dependence"),
    Chapter(6, "fault_trees_and_fmea", "Fault trees and FMEA"),
    Chapter(7, "lifetimes", "Lifetimes"),
    Chapter(8, "system_lifetimes_and_ageing", "System lifetimes and ageing"),
    Chapter(9, "ttt_plots", "TTT plots"),
    Chapter(10, "life_tests_and_fitting", "Life tests and fitting"),
    Chapter(11, "availability", "Availability"),
    Chapter(12, "safety_system_testing", "Safety-system testing"),
    Chapter(13, "capacity_outage", "Capacity outage"),
    Chapter(14, "wear_out_and_replacement", "Wear-out and replacement"),
    Chapter(15, "inspection_data", "Inspection data and checks of fit", track="elective"),
    Chapter(16, "accelerated_tests", "Accelerated tests and degradation", track="elective"),
    Chapter(17, "planning_a_test", "Planning a test, and using what you already know", track="elective"),
    Chapter(18, "repairable_systems", "Repairable systems and growth", track="elective"),
    Chapter(19, "event_trees", "Event trees and uncertain risk", track="elective"),
)
CHAPTERS = (*READING, *REVISION)
