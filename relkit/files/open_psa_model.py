"""An Open-PSA file as XML: its encoding, its definitions, and which of them each name refers to."""

import codecs
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException, ElementTree

from relkit.basics.names import list_names

MOST_BYTES = 5_000_000
LONGEST_PATH = 500
LONGEST_QUOTE = 60
EVENTS = ("gate", "basic-event", "house-event")
CONTAINERS = ("define-fault-tree", "define-component")
NOTES = ("label", "attributes")
# Each of these changes what a tree means, so to skip it would be to give a wrong number.
UNSUPPORTED = {
    "define-CCF-group": "a common-cause group. Write the common cause as a repeated basic event",
    "define-substitution": "a substitution. Write its effect into the gates",
    "define-alignment": "an alignment of mission phases. Save one phase as a tree of its own",
    "include": "an <include> of another file. Put all the definitions in one file",
}
WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
# Windows writes these larger sets of characters under the names of the smaller.
LARGER_SETS = {"gb2312": "gb18030", "gbk": "gb18030", "shift_jis": "cp932", "euc_kr": "cp949"}
NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")


@dataclass(eq=False)
class Definition:
    """A gate, an event or a parameter. `scope` is the path of its containers, such as 'plant.pumps.'."""

    kind: str
    name: str
    scope: str
    public: bool
    element: Element

    @property
    def path(self) -> str:
        return self.scope + self.name

    def __str__(self) -> str:
        return quoted(self.name if self.public else self.path)

    def content(self, what: str) -> Element:
        found = [element for element in self.element if element.tag not in NOTES]
        if len(found) != 1:
            raise ValueError(f"{self} needs exactly one {what}, but has {len(found)}.")
        return found[0]


class Model:
    """Everything that a file defines. Events share one set of names, and parameters have another."""

    def __init__(self, path: str | Path) -> None:
        self.definitions = list(_definitions(_document(path)))
        self._by_path: dict[tuple[bool, str], Definition] = {}
        self._public: dict[tuple[bool, str], Definition] = {}
        for found in self.definitions:
            is_event = found.kind in EVENTS
            if self._by_path.setdefault((is_event, found.path), found) is not found or (
                found.public and self._public.setdefault((is_event, found.name), found) is not found
            ):
                raise ValueError(f"{found} is defined twice. Remove or rename one of the two.")

    def look_up(self, reference: Element, user: Definition) -> Definition:
        """What a name, or a path with dots, means in the definition of `user`."""
        name = name_of(reference)
        kind = reference.get("type", "event").strip() if reference.tag == "event" else reference.tag
        # Files often write <gate> for <basic-event> and the reverse, which is harmless if only one fits.
        for kinds in ({kind}, EVENTS if kind == "event" else EVENTS[:2] if kind in EVENTS[:2] else ()):
            for found in self._meanings(kind != "parameter", name, user.scope):
                if found and found.kind in kinds:
                    return found
        problem = f"{user} uses {quoted(name)}, which is not defined as {_a(kind)} that it can see."
        for found in self.definitions:
            if found.name == name.rpartition(".")[2]:
                raise ValueError(f"{problem} There is {_a(found.kind)} with the path {quoted(found.path)}.")
        raise ValueError(f"{problem} Define it in this file, or correct the name.")

    def _meanings(self, is_event: bool, name: str, scope: str) -> Iterator[Definition | None]:
        """A name in the same container hides a public one. Last come the containers further out."""
        yield self._by_path.get((is_event, scope + name))
        yield self._public.get((is_event, name))
        yield self._by_path.get((is_event, name))
        while scope := scope[: scope.rfind(".", 0, -1) + 1]:
            yield self._by_path.get((is_event, scope + name))


def shortened(text: str) -> str:
    half = LONGEST_QUOTE // 2
    return text if len(text) <= LONGEST_QUOTE else f"{text[:half]}…{text[-half:]}"


def quoted(text: str) -> str:
    return repr(shortened(text))


def listed(definitions: Iterable[Definition]) -> str:
    return list_names(shortened(found.name if found.public else found.path) for found in definitions)


def name_of(element: Element) -> str:
    name = element.get("name", "").strip()
    if not name:
        raise ValueError(f'A <{element.tag}> has no name. Give it one: <{element.tag} name="...">.')
    return name


def truth_of(element: Element, user: Definition) -> bool:
    value = element.get("value", "").strip()
    if value.lower() not in ("true", "false", "1", "0"):
        raise ValueError(f'{user} has the value {quoted(value)}. Write value="true" or value="false".')
    return value.lower() in ("true", "1")


def _a(kind: str) -> str:
    return "an event" if kind == "event" else "a " + shortened(kind).replace("-", " ")


def _definitions(root: Element) -> Iterator[Definition]:
    """An element is private if it says so, or if it says nothing and its container is private."""
    stack = [(root, "", True)]
    while stack:
        element, scope, public = stack.pop()
        kind = element.tag.removeprefix("define-")
        is_definition = kind != element.tag and kind in (*EVENTS, "parameter")
        if is_definition or element.tag in CONTAINERS:
            role = element.get("role", "public" if public else "private").strip()
            if role not in ("public", "private"):
                raise ValueError(f'A <{element.tag}> has the role {quoted(role)}. Use "public" or "private".')
            public = role == "public"
        if is_definition:
            yield Definition(kind, name_of(element), scope, public, element)
        elif element.tag in CONTAINERS:
            scope += element.get("name", "").strip() + "."
            if len(scope) > LONGEST_PATH:
                raise ValueError(
                    f"The path of the container {quoted(scope[:-1])} has over {LONGEST_PATH} characters. "
                    "Nest the components less deeply, or give them shorter names."
                )
        stack += [(child, scope, public) for child in reversed(element)]


def _document(path: str | Path) -> Element:
    try:
        with Path(path).expanduser().open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except (OSError, TypeError) as error:
        reason = getattr(error, "strerror", None) or "not a path"
        raise ValueError(f"Can't read {str(path)!r:.200} ({reason}). Check the name and folder.") from None
    if len(content) > MOST_BYTES:
        raise ValueError(f"The file is larger than {MOST_BYTES // 10**6} MB. Split it into smaller trees.")
    text = _decoded(content).lstrip("\ufeff").lstrip()
    if not text:
        raise ValueError("The file is empty. Save the tree again, as Open-PSA XML.")
    if "<!ATTLIST" in text or re.search(r"""xmlns[^\s=]{0,200}\s{0,200}=\s*("[^"]{500}|'[^']{500})""", text):
        raise ValueError(
            "The file has an <!ATTLIST> or a very long xmlns, which is copied into every element "
            "and can fill the memory. Remove it."
        )
    try:
        root: Element = ElementTree.fromstring(text)
    except DefusedXmlException:
        raise ValueError(
            "The file declares XML entities, whose expansion can fill the memory or read other files. "
            "Remove its <!ENTITY> lines and write the text out in full."
        ) from None
    except (ElementTree.ParseError, ValueError) as error:
        raise ValueError(f"The file is not well-formed XML ({error!s:.200}). Mend it there.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.tag in UNSUPPORTED:
            raise ValueError(f"This reader can't handle {UNSUPPORTED[element.tag]}.")
    if root.tag != "opsa-mef":
        raise ValueError(f"The file starts with <{root.tag:.60}>. An Open-PSA file starts with <opsa-mef>.")
    return root


def _decoded(content: bytes) -> str:
    """The text, in the encoding that its first bytes show, or else that its first line declares."""
    wide = [name for name in WIDE_ENCODINGS if content.startswith(("\ufeff".encode(name), "<".encode(name)))]
    declared = re.match(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([ -~]*?)["']""", content)
    encoding = wide[0] if wide else declared[1].decode() if declared else "UTF-8"
    try:
        codec = codecs.lookup(encoding.lower().replace("windows-31j", "cp932")).name
        if codec in NOT_FOR_FILES:
            raise LookupError(codec)
        # A declaration that could be read byte by byte is not in UTF-16, whatever it says.
        if not wide and codec.startswith(("utf-16", "utf-32")):
            codec = "utf-8"
        return content.decode(LARGER_SETS.get(codec, codec))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise ValueError(
            f"Line {line} of the file is not in the encoding {quoted(encoding)}. Name the right one in its "
            'first line, as in <?xml version="1.0" encoding="windows-1252"?>.'
        ) from None
    except (LookupError, UnicodeError):
        raise ValueError(
            f"The file declares the unknown encoding {quoted(encoding)}. Save it as UTF-8, and say so there."
        ) from None
