"""Pointing rewrites the text, and the drawing follows the text."""

import random
import re
import subprocess
import sys
from html import unescape
from xml.etree import ElementTree

import pytest

import relkit as rk
from relkit.plots.block_builder import BlockBuilder
from relkit.practice import Chain, Tree
from tests.browser_tools import chromium

BLOCKS = BlockBuilder([1, 2, 3, 4])
TREE = Tree("?", "P or 2 of (A, B, C)", events={name: f"{name} fails" for name in "PABC"})
CHAIN = Chain("?", "two <-> one: 2λ, μ; one -> none: λ; down: none", symbols="lambda mu")


def press(builder, *presses, text=""):
    """Each press is a word of the row's title, a colon, and the button's label."""
    selection = ""
    for word, label in (each.split(":") for each in presses):
        (row,) = (row for title, row in builder.moves(text, selection).items() if word in title)
        ((_, text, selection, _),) = (move for move in row if move.label == label)
    return text


def test_a_block_diagram_by_pointing():
    start = ("Start:+ 1", "parallel:+ 2", "Pick:The whole system", "series:+ 3")
    assert press(BLOCKS, *start) == "(1 | 2) & 3"
    assert press(BLOCKS, *start, "Pick:2", "series:+ 4") == "(1 | (2 & 4)) & 3"
    assert press(BLOCKS, *start, "Pick:1 | 2", "parallel:+ 4") == "(1 | 2 | 4) & 3"
    assert press(BLOCKS, *start, "Pick:1", "Change:Remove") == "2 & 3"
    assert press(BLOCKS, "Change:Need one more to work", text="1 | 2 | 3") == "2 of (1, 2, 3)"
    assert press(BLOCKS, "Pick:2", "Change:Remove", text="1 & 2 & 3") == "1 & 3"
    assert press(BLOCKS, "Pick:1 (2)", "Change:Remove", text="1 & 2 | 1 & 3") == "(1 & 2) | 3"
    assert press(BLOCKS, "Start:+ 1", "Change:Remove") == ""
    assert press(BlockBuilder(), "series:+ C", text="A | B") == "(A | B) & C"


def test_a_fault_tree_by_pointing():
    presses = (
        "Start:+ P",
        "OR:+ A",
        "AND:+ B",
        "AND:+ C",
        "Pick:Gate 1",
        "Change:Need one fewer input to occur",
    )
    assert press(TREE, *presses) == "Top event = P or (2 of (A, B, C))"
    assert TREE.mark(press(TREE, *presses)).status == "right"
    assert press(TREE, "OR:+ P", text="Dry = A and B") == "Dry = (A and B) or P"
    shared = "T = (g and A) or (g and B); g = P or C"
    assert press(TREE, "Pick:C", "Change:Remove", text=shared) == "T = (g and A) or (g and B); g = P"


def test_a_drawn_tree_says_what_each_basic_event_is():
    assert "P: P fails" in TREE.drawing("P or A", "")


def test_a_chain_by_pointing():
    text = press(
        CHAIN,
        *("Start:The starting state", "Draw:→ a new state", "rate:+ λ", "rate:+ λ"),
        *("Pick:S2", "Draw:→ S1", "rate:+ μ", "Pick:S2", "Draw:→ a new state", "rate:+ λ"),
        *("Pick:S3", "Change:The system is down here"),
    )
    assert text == "S1 -> S2: 2λ; S2 -> S1: μ; S2 -> S3: λ; down: S3"
    assert CHAIN.mark(text).status == "right"
    assert press(CHAIN, "Pick:S3", "Change:Remove", text=text) == "S1 -> S2: 2λ; S2 -> S1: μ"


def test_rates_that_are_not_multiples_of_a_symbol_have_buttons_too():
    part = Chain("?", "a -> b: c*λ; a -> d: (1-c)λ + 1e+3; down: d", symbols="λ c")
    row = part.moves("a -> b", "a -> b")["Add to its rate"]
    assert {move.label for move in row} == {"+ λ", "+ c", "+ cλ", "+ (1-c)λ", "+ 1e+3"}


@pytest.mark.parametrize("builder", [BLOCKS, TREE, CHAIN], ids=["blocks", "tree", "chain"])
def test_every_press_leads_to_text_that_is_drawn_with_a_button_for_each_box(builder):
    draw, text, selection = random.Random(2), "", ""
    for _ in range(40):
        rows = builder.moves(text, selection)
        _, text, selection, _ = draw.choice(draw.choice([row for row in rows.values() if row]))
        if text:
            picks, *_ = builder.moves(text, selection).values()
            drawn = ElementTree.fromstring(builder.drawing(text, selection))
            targets = {box.get("data-pick") for box in drawn.iter("rect")} - {None}
            assert targets and targets <= {move.label for move in picks}
            assert sum(move.pressed for move in picks) == 1


@pytest.mark.parametrize("builder", [BLOCKS, TREE, CHAIN], ids=["blocks", "tree", "chain"])
def test_no_typing_makes_it_raise(builder):
    draw = random.Random(3)
    pieces = [
        "A",
        "B",
        "1",
        "2",
        "and",
        "or",
        "&",
        "|",
        "(",
        ")",
        ",",
        ";",
        "=",
        ":",
        "->",
        "<->",
        "λ",
        "down",
        "start",
        "of",
        "?",
        '"',
        "'",
        ".",
        "\n",
        "to",
        "-",
        "é",
    ]
    for _ in range(400):
        text = draw.choice(["", " "]).join(draw.choices(pieces, k=draw.randint(1, 7)))
        selection = draw.choice(["", "0", "7.7", "-1", "A"])
        assert bool(builder.drawing(text, selection)) == bool(text.strip() and builder.moves(text, selection))
        if builder is not BLOCKS:
            assert builder.mark(text).status != "right"
            builder.reading(text)


@pytest.mark.parametrize(
    ("builder", "text"),
    [(BLOCKS, "'<img src>' & 2"), (TREE, '"<img src>" = A or B'), (CHAIN, "<img src> -> b: λ")],
    ids=["blocks", "tree", "chain"],
)
def test_typed_names_stay_text(builder, text):
    drawn = builder.drawing(text, "")
    assert "<img" not in drawn
    assert "<img src>" in unescape(re.search('aria-label="(.*?)"', drawn)[1])


def test_a_long_chain_stands_upright_to_fit_a_phone():
    text = "; ".join(f"{n} working <-> {n - 1} working: {n}λ, μ" for n in range(5, 0, -1))
    assert int(re.search(r"min-width:(\d+)px", CHAIN.drawing(text, ""))[1]) <= 350


def test_a_block_diagram_is_described_as_its_figure_is():
    text = "(1 | 2) & 2 of (3, 4, 5)"
    assert f'aria-label="{rk.diagram(rk.parse(text)).alt}"' in BLOCKS.drawing(text, "")


def test_it_all_works_without_the_scientific_packages():
    program = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "sympy", "matplotlib", "ipywidgets"]))
from relkit.plots.block_builder import BlockBuilder
from relkit.practice import Chain, Tree
tree, chain = Tree("?", "A or B", events={"A": "a", "B": "b"}), Chain("?", "a -> b: 1; down: b")
for builder, text in ((BlockBuilder(), "1 & 2"), (tree, tree.answer), (chain, chain.answer)):
    assert builder.moves(text, "") and builder.drawing(text, "")
assert tree.mark("A").status == chain.mark("a -> b: 2; down: b").status == "wrong"
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_a_tree_too_wide_for_a_page_is_still_drawn():
    assert "<svg" in TREE.drawing(" or ".join(["(A and B)"] * 14), "")


@pytest.mark.slow
def test_a_click_on_a_box_presses_its_own_button_and_no_other_part_s():
    def part(name, labels):
        buttons = "".join(
            f"<button onclick='pressed.push(\"{name} {label}\")'>{label}</button>" for label in labels
        )
        return f"<div id='{name}'><div>{buttons}</div><div>{TREE.drawing('P or A', '')}</div></div>"

    with chromium() as browser:
        page = browser.new_page()
        page.set_content("<script>pressed = []</script>" + part("a", "PA") + part("b", "PA") + part("c", "X"))
        for place in ("#b [data-pick='A']", "#c [data-pick='A']", "#a [data-pick='P']"):
            page.click(place)
        assert page.evaluate("pressed") == ["b A", "a P"]
