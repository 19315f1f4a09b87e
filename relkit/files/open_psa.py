"""Reading fault trees from the Open-PSA Model Exchange Format, the XML that risk-analysis tools share."""

from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException, ElementTree

from relkit.basics.names import list_names
from relkit.risk.fault_trees import FaultTree, basic_event, voting_gate

MOST_BYTES = 5_000_000
GATES = ("and", "or", "atleast")
REFERENCES = ("gate", "basic-event", "event")
DEFINITIONS = ("define-gate", "define-basic-event")
NOTES = ("label", "attributes")
# Each of these changes what a tree means, so to skip it would be to give a wrong number.
UNSUPPORTED = {
    "define-CCF-group": "a common-cause group. Write the common cause as a repeated basic event",
    "define-substitution": "a substitution. Write its effect into the gates",
    "define-alignment": "an alignment of mission phases. Save one phase as a tree of its own",
    "define-component": "a component with names of its own. Move its definitions into the fault tree",
    "include": "an <include> of another file. Put all the definitions in one file",
}


def read_fault_tree(path: str | Path) -> FaultTree:
    """The fault tree in an Open-PSA XML file of up to 5 MB.

    The tree has one top event, gates of the kinds `and`, `or` and `atleast`, and a constant probability for
    each basic event. Anything else is refused, with the reason.
    """
    definitions = _definitions(_document(path))
    formulas = {name: _content(found) for name, found in definitions.items() if found.tag == "define-gate"}
    if not formulas:
        raise ValueError("The file defines no gate. A fault tree needs at least one <define-gate>.")
    causes = {name: _causes(name, formula, definitions) for name, formula in formulas.items()}
    try:
        order = list(TopologicalSorter(causes).static_order())
    except CycleError as error:
        raise ValueError(
            f"The gates form a cycle, each an input of the next: {list_names(error.args[1])}. "
            "An event can't be its own cause, so remove one of these inputs."
        ) from None
    used = {cause for names in causes.values() for cause in names}
    tops = [name for name in formulas if name not in used]
    if len(tops) > 1:
        raise ValueError(
            f"The file has {len(tops)} top events, that is, gates that feed no other: {list_names(tops)}. "
            "Keep one, or join them under a new gate."
        )
    trees: dict[str, FaultTree] = {}
    for name in order:
        if name in formulas:
            trees[name] = _gate(name, formulas[name], trees)
        else:
            trees[name] = basic_event(name, _probability(name, _content(definitions[name])))
    return trees[tops[0]]


def _document(path: str | Path) -> Element:
    try:
        with Path(path).expanduser().open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except (OSError, TypeError) as error:
        reason = getattr(error, "strerror", None) or "not a path"
        raise ValueError(f"Can't read {str(path)!r:.200} ({reason}). Check the name and folder.") from None
    if len(content) > MOST_BYTES:
        raise ValueError(f"The file is larger than {MOST_BYTES // 10**6} MB. Split it into smaller trees.")
    try:
        root = ElementTree.fromstring(content.lstrip())
    except DefusedXmlException:
        raise ValueError(
            "The file declares XML entities, whose expansion can fill the memory or read other files. "
            "Remove its <!ENTITY> lines and write the text out in full."
        ) from None
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise ValueError(
            f"The file is not well-formed XML ({error}). Mend it there, and save it as UTF-8."
        ) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.tag in UNSUPPORTED:
            raise ValueError(f"This reader can't handle {UNSUPPORTED[element.tag]}.")
    if root.tag != "opsa-mef":
        raise ValueError(f"The file starts with <{root.tag:.60}>. An Open-PSA file starts with <opsa-mef>.")
    return root


def _definitions(root: Element) -> dict[str, Element]:
    definitions: dict[str, Element] = {}
    for element in root.iter():
        if element.tag in DEFINITIONS and definitions.setdefault(_name(element), element) is not element:
            raise ValueError(f"{_name(element)!r} is defined twice. Remove or rename one of the two.")
    return definitions


def _name(element: Element) -> str:
    name = element.get("name", "").strip()
    if not name:
        raise ValueError(f'A <{element.tag}> has no name. Give it one: <{element.tag} name="...">.')
    return name


def _content(definition: Element) -> Element:
    """The one formula of a gate, or the one probability of a basic event."""
    found = [element for element in definition if element.tag not in NOTES]
    if len(found) != 1:
        is_gate = definition.tag == "define-gate"
        needs = "formula, such as <or>…</or>" if is_gate else 'probability, such as <float value="0.01"/>'
        raise ValueError(f"{_name(definition)!r} needs exactly one {needs}, but has {len(found)}.")
    return found[0]


def _causes(gate: str, formula: Element, definitions: dict[str, Element]) -> list[str]:
    """The names that a gate's formula refers to."""
    names = []
    for element in formula.iter():
        if element.tag in REFERENCES and len(element) == 0:
            names.append(_name(element))
            if names[-1] not in definitions:
                raise ValueError(
                    f"The gate {gate!r} uses {names[-1]!r}, which is not defined as a gate or a basic event. "
                    "Define it, or correct the name."
                )
        elif element.tag not in GATES:
            raise ValueError(
                f"The gate {gate!r} uses <{element.tag:.60}>, which this reader can't handle. Use only "
                "<and>, <or> and <atleast>, over gates and basic events: with those, no failure ever helps."
            )
    return names


def _gate(name: str, formula: Element, trees: dict[str, FaultTree]) -> FaultTree:
    """A formula may have others nested in it. Taken in reverse order, each comes after its inputs."""
    built: dict[Element, FaultTree] = {}
    for element in reversed(list(formula.iter())):
        if element.tag in REFERENCES:
            built[element] = trees[_name(element)]
            continue
        inputs = [built[child] for child in element]
        k = {"and": len(inputs), "or": 1}.get(element.tag)
        if k is None:
            k = _threshold(name, element, inputs)
        built[element] = voting_gate(name if element is formula else f"part of {name:.60}", k, *inputs)
    return built[formula] if formula.tag in GATES else voting_gate(name, 1, built[formula])


def _threshold(name: str, element: Element, inputs: list[FaultTree]) -> int:
    if len(set(inputs)) < len(inputs):
        raise ValueError(f"The voting gate {name!r} has the same input twice. List each input once.")
    try:
        return int(element.get("min", ""))
    except ValueError:
        raise ValueError(
            f'The voting gate {name!r} needs a whole number of inputs to occur, as in <atleast min="2">.'
        ) from None


def _probability(name: str, expression: Element) -> float:
    if expression.tag not in ("float", "int"):
        raise ValueError(
            f"The probability of {name!r} is given by <{expression.tag:.60}>, not by a constant. "
            'Work it out, and write it as <float value="0.01"/>.'
        )
    value = expression.get("value", "")
    try:
        return float(value)
    except ValueError:
        raise ValueError(
            f"The probability of {name!r} is {value!r:.60}, which is not a number. Write it like 0.01."
        ) from None
