"""Loading a progress file loses no answer, and counts nothing twice."""

import random

from relkit.course.site.browser.merging import OTHER, merge, other_answers
from relkit.practice.records import Records, decode, encode
from relkit.practice.verdicts import Verdict


def is_right(_number, _version, _letter, text):
    return text == "right"


def answer(records, text, checked=True, number="3.3", seed=None, letter="a"):
    verdict = Verdict("right", "") if text == "right" else Verdict("wrong", "", text)
    records[number].note_answer(seed, letter, text, verdict if checked else None)
    return records


def texts(records):
    return {
        (number, name.partition(OTHER)[0], letter, saved.text)
        for number, record in records.items()
        for name, answers in record.answers.items()
        for letter, saved in answers.items()
    }


def merged(ours, theirs):
    copy = decode(encode(ours))
    merge(copy, theirs, is_right)
    return decode(encode(copy))


def work_on(records, draw):
    for _ in range(draw.randrange(12)):
        place = {
            "number": draw.choice(["1.1", "H.1"]),
            "seed": draw.choice([None, 4]),
            "letter": draw.choice("ab"),
        }
        answer(records, draw.choice(["right", "x", "y", "z"]), draw.random() < 0.7, **place)
    return records


def test_files_carried_to_and_fro_keep_every_answer_and_settle():
    draw = random.Random(1)
    for _ in range(40):
        here, there = work_on(Records(), draw), work_on(Records(), draw)
        for _ in range(3):
            both = merged(here, there)
            assert texts(both) == texts(here) | texts(there)
            assert encode(merged(both, there)) == encode(both) == encode(merged(both, both))
            for records in (here, there):
                for number, record in records.items():
                    assert all(
                        both[number].parts[at].solved >= part.solved for at, part in record.parts.items()
                    )
            here, there = work_on(there, draw), work_on(both, draw)


def test_a_right_answer_keeps_the_box_whichever_side_it_is_on():
    right, tried = answer(Records(), "right"), answer(answer(Records(), "x"), "y")
    for record in (merged(right, tried)["3.3"], merged(tried, right)["3.3"]):
        assert record.saved(None)["a"].text == "right"
        assert other_answers(record, "original", "a") == ["y"]
        assert (record.parts["a"].solved, record.parts["a"].last) == (True, "right")


def test_later_work_on_a_copy_comes_back_and_its_history_counts_once():
    here = answer(Records(), "x")
    there = answer(decode(encode(here)), "y")
    there["3.3"].seed = 7
    record = merged(here, there)["3.3"]
    assert (record.saved(None)["a"].text, record.seed) == ("y", 7)
    assert (record.parts["a"].tries, record.parts["a"].slips) == (2, {"x": 1, "y": 1})
