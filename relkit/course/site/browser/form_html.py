"""A form's view as HTML. The page is built with it, and it is drawn again after each request."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from relkit.course.site.browser.merging import version_name

View = Mapping[str, Any]


def form_html(view: View, notebook: str, others: Mapping[str, Sequence[str]]) -> str:
    """`notebook` is the address of the exercise's notebook, and `others` each part's displaced answers.

    Every element stays in its place from one view to the next, so that the keyboard's focus does too.
    """
    number = escape(view["number"])
    parts = "".join(_part(number, part, notebook, others.get(part["letter"], ())) for part in view["parts"])
    buttons = "".join(_button(each, f"exercise {number}") for each in view["buttons"])
    return (
        f'<div class="relkit-exercise" data-exercise="{number}" data-version="{version_name(view["seed"])}">'
        f'<div class="relkit-facts" tabindex="-1">{view["status"]}</div><div>{view["statement"]}</div>'
        f'{parts}<div class="relkit-row">{buttons}</div></div>'
    )


def _part(number: str, part: View, notebook: str, others: Sequence[str]) -> str:
    name, key = f"part ({part['letter']}) of exercise {number}", f"part-{number}-{part['letter']}"
    question = (
        f'<div id="{key}">{part["question"]}<div class="relkit-quiet">{part["instruction"]}</div></div>'
    )
    buttons = "".join(_button(each, name) for each in part["buttons"])
    labels = f'aria-label="Your answer to {name}" aria-describedby="{key}"'
    typing = 'autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false" enterkeyhint="go"'
    text = escape(part["text"])
    if part["entry"] == "cell":
        entry = (
            '<p class="relkit-note">This part runs your own Python, so it needs '
            f'<a href="{notebook}" download>the notebook</a>, which <code>relkit lab</code> opens. '
            "Check it there and load that progress file here, and it counts.</p>"
            f'<div class="relkit-row">{buttons}</div>'
        )
    elif part["entry"] == "choice":
        options = "".join(_option(key, option, option == part["text"]) for option in part["options"])
        entry = f'<div role="radiogroup" {labels}>{options}</div><div class="relkit-row">{buttons}</div>'
    elif part["edits"]:
        edits = "".join(_button(each, name) for each in part["edits"])
        # The drawing changes size, so whatever is typed in or pointed at goes above it.
        entry = (
            f'<div class="relkit-row"><textarea rows="2" {labels} {typing}>\n{text}</textarea>{edits}</div>'
            f"<div>{''.join(_moves(place, row) for place, row in enumerate(part['moves']))}</div>"
            f'<div class="relkit-built">{part["drawing"]}</div><div class="relkit-row">{buttons}</div>'
        )
    else:
        line = " ".join(text.splitlines())
        entry = (
            f'<div class="relkit-row"><input type="text" value="{line}" {labels} {typing}>{buttons}</div>'
            f'<div class="relkit-reading">{part["reading"]}</div>'
        )
    return (
        f'<div class="relkit-part" data-part="{part["letter"]}" data-status="{part["status"]}">'
        f'{question}{entry}<div role="status">{part["feedback"]}</div>{_others(part, others)}</div>'
    )


def _option(key: str, option: str, chosen: bool) -> str:
    box = (
        f'<input type="radio" name="{key}" value="{escape(option)}" autocomplete="off"{" checked" * chosen}>'
    )
    return f'<label class="relkit-option">{box}<span>{escape(option)}</span></label>'


def _button(button: View, of_what: str) -> str:
    # A button that is really disabled would drop the keyboard's focus.
    idle = "" if button.get("enabled", True) else ' aria-disabled="true"'
    label = escape(button["label"])
    return f'<button data-action="{button["action"]}" aria-label="{label}, {of_what}"{idle}>{label}</button>'


def _moves(place: int, row: View) -> str:
    buttons = "".join(
        f'<button data-action="point" data-row="{place}" data-column="{column}"'
        + ' aria-pressed="true"' * move["pressed"]
        + f">{escape(move['label'])}</button>"
        for column, move in enumerate(row["buttons"])
    )
    title = escape(row["title"])
    heading = f'<span class="relkit-quiet" aria-hidden="true">{title}</span>'
    return f'<div class="relkit-row relkit-moves" role="group" aria-label="{title}">{heading}{buttons}</div>'


def _others(part: View, others: Sequence[str]) -> str:
    listed = ", ".join(f"<code>{escape(text)}</code>" for text in others if text != part["text"])
    if not listed or part["entry"] == "cell":
        return ""
    return f'<p class="relkit-quiet">Also kept when you loaded a file: {listed}</p>'
