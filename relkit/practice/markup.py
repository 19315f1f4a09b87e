"""Markdown to HTML. Any HTML in the text is shown, not obeyed."""

import base64
import html
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from relkit.practice.formula_pieces import formula_html

Typesetter = Callable[[str, bool], str]


def for_mathjax(formula: str, displayed: bool) -> str:
    return (r"\[{}\]" if displayed else r"\({}\)").format(html.escape(formula))


def to_html(markdown: str, typeset: Typesetter = for_mathjax) -> str:
    return _parser(typeset).render(markdown)


@lru_cache(maxsize=1024)
def self_contained(markdown: str) -> str:
    """HTML whose formulas need nothing but a browser. One that can't be typeset shows as its source."""
    return to_html(markdown, _as_mathml)


def _as_mathml(formula: str, displayed: bool) -> str:
    try:
        return formula_html(formula, displayed)
    except (ValueError, SyntaxError, RecursionError):
        return f"<code>{html.escape(formula)}</code>"


def image_tag(png: bytes, details: dict[str, Any]) -> str:
    source = "data:image/png;base64," + base64.b64encode(png).decode()
    return f'<img src="{source}" width="{details["width"]}" alt="{html.escape(details["alt"])}">'


@cache
def _parser(typeset: Typesetter) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.use(dollarmath_plugin, double_inline=True, allow_labels=False)

    def rule(displayed: bool) -> Callable[..., str]:
        def render(_renderer: Any, tokens: Any, index: int, *_: Any) -> str:
            return typeset(tokens[index].content.strip(), displayed)

        return render

    for name in ("math_inline", "math_inline_double", "math_block"):
        parser.add_render_rule(name, rule(displayed=name != "math_inline"))
    return parser
