import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from relkit.course.site.explorers.prose import mentions, prose_round, values_in


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("Try $p = 0.7$, then 0.4.", {0.7, 0.4}),
        ("from 1,800 to $12{,}000$ h", {1800, 12000}),
        (r"3%, or $2.5\%$", {0.03, 0.025}),
        ("at −1, or $-0.5$", {-1, -0.5}),
        (r"$Q = 10^{-6}$, $2 \times 10^{-3}$, 4×10⁻⁵ or $10^4$", {1e-6, 0.002, 4e-5, 1e4}),
        (r"$p = 1/2$, $\tfrac14$, or one in five", {0.5, 0.25, 0.2}),
        ("Six months, twenty-five lives, two hundred trials", {6, 25, 200}),
        ("Halve it.", {4}),
        ("Make it ten times as quick.", {80, 0.8}),
        ("It rises fivefold.", {40}),
        ("It grows by 10%.", {8.8}),
    ],
)
def test_values_are_read_however_they_are_written(text, values):
    assert values <= values_in(text, start=8)


def test_words_that_only_hold_a_number_name_none():
    assert values_in("Someone often attends, and none is tense.", start=8) == set()


def test_a_label_is_known_by_its_words_and_its_greek():
    assert mentions("The operator's cuts", "operator")
    assert mentions(r"Raise $\lambda$.", "λ, per hour")
    assert not mentions("One per cent of operations", "operator, per year")


def test_the_prose_runs_from_the_prediction_to_the_next_section():
    texts = ["before", "**Predict.** asked", "aside", None, "answer", "more\n\n## Next\n\nlater", "last"]
    cells = [new_markdown_cell(text) if text else new_code_cell() for text in texts]
    assert prose_round(cells, 3).split() == ["**Predict.**", "asked", "aside", "answer", "more"]
