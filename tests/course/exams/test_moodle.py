import html
import random
import re
from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import relkit as rk
from relkit.course.cli import main
from relkit.course.exams import moodle
from relkit.course.exams.exam import versions
from relkit.course.exams.moodle_text import EMOTICONS
from relkit.practice import Choice, Count, Probability, Problem, Quantity, Slip, define
from relkit.practice.exercise import Exercise, version_of
from relkit.practice.parts import Part
from relkit.practice.verdicts import Verdict
from relkit.problems.catalogue import find


def decoded(text):
    return html.unescape(text).replace(r"\}", "}").replace(r"\#", "#")


def gaps(question, end_of_answer=r"(?<![\\&])#"):
    """Cloze gaps as Moodle's documentation describes them: {marks:TYPE:%credit%answer#feedback~…}."""
    found = []
    for marks, body in re.findall(r"\{(\d+):[A-Z_]+:(.*?)(?<!\\)\}", question.findtext("questiontext/text")):
        options = [re.fullmatch(rf"%(\d+)%(.+?){end_of_answer}(.*)", text) for text in body.split("~")]
        found.append((int(marks), [(int(m[1]), decoded(m[2]), decoded(m[3])) for m in options]))
    return found


def moodle_marks(alternatives, typed):
    for credit, answer, feedback in alternatives:
        centre, margin = map(float, answer.split(":"))
        if abs(float(typed) - centre) <= margin + 1e-14 * max(margin, abs(centre)):
            return credit, feedback
    return 0, ""


def shown(markup):
    """What the browser shows, once the emoticon filter has had its turn."""
    assert not [emoticon for emoticon in EMOTICONS if emoticon in markup]
    return html.unescape(markup).replace("\N{WORD JOINER}", "").strip()


def exported(exercise):
    return ElementTree.fromstring(moodle.quiz("All", [[exercise]])[0])[1]


def own(*parts, statement="A pump."):
    return Exercise(define("H.2", statement)(lambda: Problem(statement, *parts)))


def near_the_edges(part, alternatives, draw, count):
    """What a student might type: values near a right range's edges or inside it, to few digits or many."""
    if isinstance(part, Count):
        yield from (str(part.answer + step) for step in (-1, -0.01, 0, 0.4, 1))
        return
    right = [tuple(map(float, answer.split(":"))) for credit, answer, _ in alternatives if credit]
    for centre, margin in right:
        yield from (f"{centre + share * margin:.14g}" for share in (-1.001, -0.999, 0.999, 1.001))
    for shortcut in getattr(part, "shortcuts", ()):
        yield from (f"{float(shortcut.value):.{places}e}" for places in range(6))
    for centre, margin in draw.choices(right, k=count):
        yield f"{centre + draw.uniform(-3, 3) * margin:.{draw.randint(0, 7)}e}"


def is_right(part, typed):
    """A wrong method that lands inside the tolerance is queried in the workbook, but scores in Moodle."""
    verdict = part.mark(typed)
    if "check the method" in verdict.message:
        by_value = copy(part)
        by_value.second_look = lambda _given, verdict: verdict
        verdict = by_value.mark(typed)
    return verdict.status == "right"


def assert_marked_alike(exercise, count):
    parts = [part for part in exercise.parts.values() if isinstance(part, Quantity | Count | Choice)]
    if not parts:
        return
    version_of(exercise).diagram = None
    question, draw = exported(exercise), random.Random(exercise.number)
    shown(question.findtext("generalfeedback/text"))
    shown(re.sub(r"\{\d+:[A-Z_]+:.*", "", question.findtext("questiontext/text")))
    # The strictest versions of Moodle end an answer at any # that has no backslash.
    for part, (marks, alternatives) in zip(parts, gaps(question, r"(?<!\\)#"), strict=True):
        assert marks == part.marks and all(shown(why) for *_, why in alternatives)
        if isinstance(part, Choice):
            expected = [(100 * (text == part.answer), text) for text in part.options]
            assert [(credit, shown(text)) for credit, text, _ in alternatives] == expected
            continue
        assert moodle_marks(alternatives, part.answer)[0] == 100, exercise
        for slip in part.slips:
            credit, feedback = moodle_marks(alternatives, slip.value)
            assert credit == 0 and feedback, (exercise, slip)
        for typed in near_the_edges(part, alternatives, draw, count):
            scores = moodle_marks(alternatives, typed)[0] == 100
            # To Moodle, 0.5 and 0.500 are one answer, so it is enough that one of them is right.
            padded = (f"{float(typed):.{places}e}" for places in range(17) if scores)
            spellings = [typed, *(text for text in padded if float(text) == float(typed))]
            right = any(is_right(part, text) for text in spellings)
            assert scores == right, (exercise, part.question, typed)


def test_every_exercise_is_exported_and_marked_as_the_workbook_marks_it():
    for exercise in rk.exercises():
        [variant] = versions(find(exercise.number, {}), 1, seed=1)
        for part in variant.parts.values():
            part.second_look = lambda _given, verdict: verdict  # It is slow, so the next test has it.
        assert_marked_alike(variant, count=2)


@pytest.mark.slow
def test_so_are_the_original_numbers_with_more_answers():
    for exercise in rk.exercises():
        assert_marked_alike(exercise, count=30)


def test_an_accepted_shortcut_scores_when_rounded():
    exercise = versions(find("14.3", {}), 2, seed=8)[1]
    assert moodle_marks(gaps(exported(exercise))[1][1], "0.00213")[0] == 100


def test_the_ranges_follow_whatever_rule_the_part_marks_by():
    @dataclass
    class Lopsided(Quantity):
        def mark(self, given):
            right = (
                97 <= float(given) <= 112
                and not 103 < float(given) < 105
                or float(given) == 90
                and len(given) < 6
            )
            return Verdict("right" if right else "wrong", "So it is.")

    [(_, alternatives)] = gaps(exported(own(Lopsided("How long?", 100, slips=[Slip(104, "late", "Late.")]))))
    scores = {90: 100, 90.1: 0, 96.99: 0, 97: 100, 103: 100, 103.01: 0, 105.01: 100, 112: 100, 112.01: 0}
    assert {typed: moodle_marks(alternatives, typed)[0] for typed in scores} == scores


@pytest.mark.parametrize(
    "part",
    [
        Probability("?", Fraction(5, 18), slips=[Slip(Fraction(7, 25), "near", "Near.")]),
        *(Probability("?", answer) for answer in (0, 1, 0.5, 1 - 3e-9, 2.5e-20)),
        *(Quantity("?", answer) for answer in (0, -40, 6.02e23)),
        Quantity("?", 200, tolerance=0.1, slips=[Slip(206, "near", "Near.")]),
        Count("?", 0),
        Count("?", 2**30, slips=[Slip(2**30 - 1, "one too few", "Count again.")]),
    ],
)
def test_unusual_answers_are_marked_alike(part):
    assert_marked_alike(own(part), count=20)


def test_moodle_gets_the_same_variants_and_names_what_it_leaves_out(tmp_path, capsys):
    words = ["exam", "3.2", "1.15", "--variants", "3", "--seed", "1", "--out"]
    assert (
        main([*words, str(tmp_path / "html")]) == main([*words, str(tmp_path / "q"), "--format=moodle"]) == 0
    )
    root = ElementTree.parse(tmp_path / "q" / "questions.xml").getroot()
    assert "Left out 3.2 (a)" in capsys.readouterr().out
    assert [question.get("type") for question in root] == ["category", "cloze", "cloze", "cloze"] * 2
    for variant, question in enumerate(root[1:4], start=1):
        key = (tmp_path / "html" / "keys" / f"key-0{variant}.html").read_text(encoding="utf-8")
        p = rk.exercise("3.2", int(re.search(r"\(seed (\d+)\)", key)[1])).figures["p"]
        [(_, alternatives)] = gaps(question)
        wing = p * (2 - p)
        first_right = next(answer for credit, answer, _ in alternatives if credit)
        assert float(first_right.split(":")[0]) == pytest.approx(wing**2, rel=1e-13)
        credit, feedback = moodle_marks(alternatives, wing)
        assert credit == 0 and "one wing" in feedback
        text = question.findtext("questiontext/text")
        assert question.find("questiontext/file").get("name") in text
        assert re.search(r"\} <small>[^<]*decimal point: no comma, % sign", text)


def test_a_kind_of_part_that_moodle_has_never_met_is_left_out_and_named():
    class Sketch(Part):
        instruction, answer_text = "Draw it.", "A bathtub."
        _mark = _prepare = lambda *_: None

    text, notes = moodle.quiz("All", [[own(Sketch("The hazard?", None), Count("How many?", 2))]])
    assert notes == ["Left out H.2 (a), which Moodle can't mark. Draw it."]
    assert len(gaps(ElementTree.fromstring(text)[1])) == 1 and "The hazard?" in text


def test_an_authors_text_cannot_break_out_of_a_gap():
    awkward = 'a~b #c {1:SA:=d} <e> & it\'s "so" ]]> \\'
    choice = Choice(awkward, awkward, options={awkward: r"$\frac{1}{2}$", "No": awkward})
    [(_, options)] = gaps(exported(own(choice, statement=awkward)))
    assert len(options) == 2
    assert [(shown(text), why) for credit, text, why in options if credit] == [(awkward, r"\(\frac{1}{2}\)")]


def test_nothing_turns_into_an_emoticon():
    faces = "(h) (n) (y) :) 8-) ( ) (h)-) >-) " + " ".join(EMOTICONS)
    parts = [Count(r"What is $f(n)$?", 1)] * 7 + [Choice(faces, faces, options={faces: faces, "No": "No."})]
    question = exported(own(*parts))
    page = shown(re.sub(r"\{\d+:[A-Z_]+:.*", "", question.findtext("questiontext/text")))
    assert "<strong>(h)</strong>" in page and r"\(f(n)\)" in page and faces in page
    assert (faces, faces) in [(shown(text), shown(why)) for _, text, why in gaps(question)[-1][1]]
    assert faces in shown(question.findtext("generalfeedback/text"))
