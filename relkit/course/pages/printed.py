"""One HTML file that needs nothing else, and prints well."""

import html
from importlib import resources


def page(title: str, body: str, more_css: str = "") -> str:
    style = resources.files("relkit.course.pages").joinpath("printed.css").read_text(encoding="utf-8")
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{html.escape(title)}</title>\n<style>\n{style}{more_css}</style>\n</head>\n"
        f"<body>\n{body}\n</body>\n</html>\n"
    )
