"""Links that were written for the notebooks, led to the site's pages."""

import html
import re
from urllib.parse import unquote

NOTEBOOK_LINK = re.compile(r'<a href="\.\./(chapters|exercises)/([\w-]+)\.ipynb(?:#([^"]*))?"')


def anchor_of(heading: str) -> str:
    """Jupyter keeps a heading's capitals and punctuation in its anchor, and the site does not."""
    return re.sub(r"[^\w-]", "", unquote(heading).replace(" ", "-").lower())


def led_to_pages(markup: str, root: str) -> str:
    """`root` is the way from the page to the top of the site, such as "../"."""

    def relinked(link: re.Match[str]) -> str:
        section, name, heading = link.groups()
        anchor = f"#{anchor_of(html.unescape(heading))}" if heading else ""
        return f'<a href="{root}{section}/{name}.html{anchor}"'

    return NOTEBOOK_LINK.sub(relinked, markup)
