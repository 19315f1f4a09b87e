import random
import re

import pytest

import relkit as rk

TREE = """<?xml version="1.0"?>
<opsa-mef>
<define-fault-tree name="cooling">
<define-gate name="top"><label>No cooling</label>
<or><gate name="fans"/><and><event name="a"/><gate name="spare"/></and></or></define-gate>
<define-gate name="fans">
<atleast min="2"><basic-event name="a"/><basic-event name="b"/><basic-event name="c"/></atleast>
</define-gate>
<define-gate name="spare"><basic-event name="é"/></define-gate>
<define-basic-event name="a"><float value="0.1"/></define-basic-event>
</define-fault-tree>
<model-data>
<define-basic-event name="b"><float value="0.2"/></define-basic-event>
<define-basic-event name="c"><label>Fan C</label><float value="3e-1"/></define-basic-event>
<define-basic-event name="é"><float value="0.5"/></define-basic-event>
</model-data>
</opsa-mef>
"""
# By conditioning on a.
PROBABILITY = 0.1 * (1 - 0.8 * 0.7 * 0.5) + 0.9 * 0.2 * 0.3


@pytest.fixture
def read(tmp_path):
    def read_text(text, encoding="utf-8"):
        path = tmp_path / "tree.xml"
        path.write_bytes(text.encode(encoding))
        return rk.read_fault_tree(path)

    return read_text


def test_reads_gates_nested_formulas_and_repeated_events(read):
    tree = read(TREE)
    assert tree.name == "top"
    assert tree.events == {"a": 0.1, "b": 0.2, "c": 0.3, "é": 0.5}
    assert tree.system == rk.from_cuts([{"a", "b"}, {"a", "c"}, {"b", "c"}, {"a", "é"}])
    assert tree.probability() == pytest.approx(PROBABILITY)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (TREE, "utf-8-sig"),
        (TREE, "utf-16"),
        ("\n" + TREE.replace("\n", "\r\n"), "utf-8"),
        (TREE.replace("?>", ' encoding="windows-1252"?>'), "cp1252"),
        (TREE.replace("<opsa-mef>", '<!DOCTYPE opsa-mef><opsa-mef xmlns="urn:example">'), "utf-8"),
    ],
    ids=["byte-order mark", "utf-16", "blank first line", "code page", "doctype and namespace"],
)
def test_reads_the_file_however_it_was_saved(read, text, encoding):
    assert read(text, encoding).probability() == pytest.approx(PROBABILITY)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("and>", "xor>", "'top' uses <xor>"),
        ('<event name="a"/>', '<not><event name="a"/></not>', "uses <not>"),
        ('<event name="a"/>', '<house-event name="h"/>', "'h', which is not defined as a house event"),
        ('<basic-event name="é"/>', '<gate name="top"/>', "cycle.*'spare'"),
        ('<basic-event name="b"/>', '<basic-event name="z"/>', "'z', which is not defined"),
        ('<basic-event name="b"/>', '<basic-event name="a"/>', "same input twice"),
        ('<float value="0.2"/>', "<exponential/>", "<exponential> has 0 arguments, but takes 2"),
        ('<float value="0.2"/>', "<periodic-test/>", "'b' is given by <periodic-test>"),
        ('<float value="0.2"/>', '<parameter name="a"/>', "not defined as a parameter"),
        ('<float value="0.2"/>', "<case><pi/><pi/></case>", "out of place"),
        ('"0.2"', '"0_1"', "not a number"),
        ('name="b"><f', 'name="b" role="secret"><f', "the role 'secret'"),
        ("?>", ' encoding="klingon"?>', "unknown encoding 'klingon'"),
        ("?>", ' encoding="ascii"?>', "Line 9 of the file is not in the encoding 'ascii'"),
        ("<opsa-mef>", '<!DOCTYPE a [<!ATTLIST gate x CDATA "y">]><opsa-mef>', "ATTLIST"),
        ('<float value="0.2"/>', "", "'b' needs exactly one probability"),
        ('"0.2"', '"0,2"', "not a number"),
        ('"0.2"', '"2"', "from 0 to 1"),
        ('"0.2"', '"nan"', "not a number"),
        ('min="2"', 'min="4"', "from 1 to 3"),
        ('min="2"', "", "whole number"),
        ('<gate name="fans"/>', "", "2 top events.*'top', 'fans'"),
        ('event name="c"><label>', 'event name="b"><label>', "'b' is defined twice"),
        ("<model-data>", '<define-CCF-group name="g"/><model-data>', "common-cause"),
        ("<opsa-mef>", '<!DOCTYPE a [<!ENTITY x "y"><!ENTITY z "&x;&x;">]><opsa-mef>', "entities"),
        pytest.param(TREE, "", "is empty", id="empty"),
        ("</opsa-mef>", "", "not well-formed"),
        ("opsa-mef>", "html>", "starts with <html>"),
    ],
)
def test_refusals_name_the_cause(read, old, new, message):
    with pytest.raises(ValueError, match=message):
        read(TREE.replace(old, new))


def test_refuses_a_huge_file_and_a_missing_one(read, tmp_path):
    with pytest.raises(ValueError, match="larger than 5 MB"):
        read(TREE + " " * 5_000_000)
    with pytest.raises(ValueError, match="Can't read"):
        rk.read_fault_tree(tmp_path / "absent.xml")


def test_depth_is_no_obstacle(read):
    depth = 3000
    chain = "".join(
        f'<define-gate name="g{n}"><or><event name="e{n}"/><gate name="g{n + 1}"/></or></define-gate>'
        f'<define-basic-event name="e{n}"><float value="1e-4"/></define-basic-event>'
        for n in range(depth)
    )
    nest = "<and>" * depth + '<event name="e0"/>' + "</and>" * depth
    tree = read(f'<opsa-mef>{chain}<define-gate name="g{depth}">{nest}</define-gate></opsa-mef>')
    assert tree.probability() == pytest.approx(1 - 0.9999**depth)
    assert tree.rare_event_approximation() == pytest.approx(0.3)


def test_a_damaged_file_gives_a_tree_or_a_value_error(read):
    rng = random.Random(6)
    pieces = re.findall(r'<[^>"]*/?>|"[^"]*"|[^<"]+|<[^>"]*', TREE)
    tags = re.findall(r"<[^>]*>|[^<]+", TREE)
    outcomes = set()
    for _ in range(400):
        parts = list(rng.choice([pieces, tags, TREE]))
        for _ in range(rng.randint(1, 2)):
            strange = ["", '""', '"-1"', '"1e999"', "\0", "&x;", "<or/>", '<gate name="top"/>']
            parts[rng.randrange(len(parts))] = rng.choice(rng.choice([parts, strange]))
        try:
            tree = read("".join(parts))
        except ValueError:
            outcomes.add("refused")
        else:
            assert 0 <= tree.probability() <= tree.rare_event_approximation() + 1e-12
            outcomes.add("read")
    assert outcomes == {"read", "refused"}
