"""The table of contents."""

from typing import Literal, NamedTuple

# Only the course counts towards a student's progress. Mock exams and the project are revision.
Track = Literal["course", "revision", "elective"]


class Chapter(NamedTuple):
    number: int
    name: str
    title: str
    track: Track = "course"

    @property
    def file_name(self) -> str:
        return f"{self.number:02}_{self.name}.ipynb"


START = Chapter(0, "start_here", "Start here")
CHAPTERS = (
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
    Chapter(19, "event_trees", "Event trees and uncertain risk", track="elective"),
)
