"""Text that comes through Moodle's parser and filters as it was written."""

import html
import re

from relkit.practice.markup import to_html

# Moodle's default list. Its filter swaps each for a picture, even in a formula such as f(n).
EMOTICONS = (
    *(":-)", ":)", ":-D", ";-)", ":-/", "V-.", ":-P", ":-p", "B-)", "^-)", "8-)", ":o)", ":-(", ":(", "8-."),
    *(":-I", ":-X", "8-o", "P-|", "8-[", "(grr)", "xx-P", "|-.", "}-]", "(h)", "(heart)", "(y)", "(n)"),
    *("(martin)", "( )"),
)
_EMOTICON = re.compile("|".join(map(re.escape, EMOTICONS)))
_START_OF_GAP = re.compile(r"\{(?=[0-9]*:[A-Z]|#[0-9])")
_LINK_INTO_WORKBOOK = re.compile(r'<a href="(?!https?:|mailto:)[^>]*>(.*?)</a>', re.DOTALL)


def prose(markdown: str) -> str:
    return _inert(_LINK_INTO_WORKBOOK.sub(r"\1", to_html(markdown)))


def plain(text: str) -> str:
    return _inert(html.escape(text))


def feedback(markdown: str) -> str:
    """Moodle decodes entities in a gap once, and then drops a backslash before a closing brace."""
    flat = " ".join(re.sub(r"</?p>", " ", prose(markdown)).replace(r"\}", r"\rbrace ").split())
    return re.sub(r"[&{}~#<>]|\\$", lambda match: _entity(match[0]), flat)


def option(text: str) -> str:
    """A # ends an option, and some versions of Moodle take the # of a numbered entity for one."""
    markup = html.escape(" ".join(text.split()), quote=False)
    while match := _EMOTICON.search(markup):
        markup = f"{markup[: match.end() - 1]}\N{WORD JOINER}{markup[match.end() - 1 :]}"
    markup = re.sub(r"[#}]", r"\\\g<0>", markup.replace("&", "&amp;")).replace("~", _entity("~"))
    return markup + " " * markup.endswith("\\")


def _inert(markup: str) -> str:
    """What only looks like an emoticon, or like the start of a gap such as {1:SA:, must stay text."""
    markup = _START_OF_GAP.sub(_entity("{"), markup)
    while match := _EMOTICON.search(markup):
        markup = markup[: match.end() - 1] + _entity(match[0][-1]) + markup[match.end() :]
    return markup


def _entity(character: str) -> str:
    return f"&#{ord(character)};"
