"""Reading fault trees from the Open-PSA Model Exchange Format, the XML that risk-analysis tools share."""

from collections import Counter
from collections.abc import Iterable, Mapping
from graphlib import CycleError, TopologicalSorter
from numbers import Real
from pathlib import Path
from xml.etree.ElementTree import Element

from relkit.basics.display import echoed
from relkit.files.open_psa_expressions import Value, parameters_in, value_of
from relkit.files.open_psa_model import EVENTS, NOTES, Definition, Model, listed, truth_of
from relkit.risk.fault_trees import FaultTree, basic_event, or_gate, voting_gate

CONNECTIVES = ("and", "or", "atleast", "not")
REFERENCES = (*EVENTS, "event")

# A house event is simply true or false, and so is a gate that house events settle.
Event = FaultTree | bool
# What each reference in a definition refers to.
Links = dict[Element, Definition]


def read_fault_tree(path: str | Path, *, mission_time: float | None = None) -> FaultTree:
    """The fault tree in an Open-PSA XML file of up to 5 MB.

    The tree has one top event, and gates of the kinds `and`, `or` and `atleast`. Probabilities may be worked
    out from parameters and lifetimes; if they use the mission time, give `mission_time` in hours. House
    events are applied, so the branches that they switch off are left out. A private name that is not unique
    gets its full path, as in "plant.train_a.pump". Whatever can't be read is refused, with the reason.
    """
    if mission_time is not None and (
        isinstance(mission_time, bool) or not isinstance(mission_time, Real) or not 0 <= mission_time < 1e300
    ):
        raise ValueError(f"mission_time is {echoed(mission_time)}. Give a number of hours, such as 8760.")
    model = Model(path)
    links = _links(model)
    order = _causes_first(links)
    top = _top(links)
    names = _names(model.definitions)
    events: dict[Definition, Event] = {}
    values: dict[Definition, Value] = {}
    for found in order:
        if found.kind == "gate":
            inputs = {reference: events[cause] for reference, cause in links[found].items()}
            events[found] = _gate(found, names[found], inputs)
        elif found.kind == "house-event":
            events[found] = _house_state(found)
        else:
            parameters = {reference: values[source] for reference, source in links[found].items()}
            values[found] = value = value_of(found, parameters, mission_time)
            if found.kind == "basic-event":
                if value.fault:
                    raise ValueError(value.fault)
                events[found] = basic_event(names[found], value.number)
    tree = events[top]
    if isinstance(tree, bool):
        verdict = "Certain" if tree else "Impossible"
        return or_gate(names[top], basic_event(f"{verdict}, as the house events are set", float(tree)))
    return tree


def _links(model: Model) -> dict[Definition, Links]:
    """The gates, and all the events and parameters that they depend on. The rest of the file is not used."""
    links: dict[Definition, Links] = {}
    waiting = [found for found in reversed(model.definitions) if found.kind == "gate"]
    if not waiting:
        raise ValueError("The file defines no gate. A fault tree needs at least one <define-gate>.")
    while waiting:
        if (user := waiting.pop()) not in links:
            references: Iterable[Element] = ()
            if user.kind != "house-event":
                references = _references(user) if user.kind == "gate" else parameters_in(user)
            links[user] = {reference: model.look_up(reference, user) for reference in references}
            waiting += [found for found in links[user].values() if found.kind != "gate"]
    return links


def _causes_first(links: Mapping[Definition, Links]) -> list[Definition]:
    try:
        return list(TopologicalSorter({user: uses.values() for user, uses in links.items()}).static_order())
    except CycleError as error:
        cycle = error.args[1]
        raise ValueError(
            f"The {cycle[0].kind}s form a cycle, each an input of the next: {listed(cycle)}. "
            "Nothing can depend on itself, so remove one of these inputs."
        ) from None


def _top(links: Mapping[Definition, Links]) -> Definition:
    used = {cause for uses in links.values() for cause in uses.values()}
    tops = [found for found in links if found not in used]
    if len(tops) > 1:
        raise ValueError(
            f"The file has {len(tops)} top events, that is, gates that feed no other: {listed(tops)}. "
            "Keep one, or join them under a new gate."
        )
    return tops[0]


def _names(definitions: list[Definition]) -> dict[Definition, str]:
    """A different name for each event, since in a tree one name is one event."""
    events = [found for found in definitions if found.kind in EVENTS]
    uses = Counter(found.name for found in events)
    names = {found: found.name if found.public or uses[found.name] == 1 else found.path for found in events}
    taken: dict[str, Definition] = {}
    for found, name in names.items():
        if taken.setdefault(name, found) is not found:
            raise ValueError(f"{found} names two events. Rename one of them, using no dots.")
    return names


def _house_state(house: Definition) -> bool:
    """A house event that is given no value is false."""
    if all(element.tag in NOTES for element in house.element):
        return False
    example = '<constant value="true"/>'
    constant = house.content(f"value, such as {example}")
    if constant.tag not in ("constant", "bool"):
        raise ValueError(f"The house event {house} is given by <{constant.tag:.60}>. Write {example}.")
    return truth_of(constant, house)


def _formula(gate: Definition) -> Element:
    return gate.content("formula, such as <or>…</or>")


def _references(gate: Definition) -> list[Element]:
    elements = list(_formula(gate).iter())
    for element in elements:
        is_leaf = element.tag in (*REFERENCES, "constant") and len(element) == 0
        if not is_leaf and element.tag not in CONNECTIVES:
            raise _not_coherent(gate, element)
    return [element for element in elements if element.tag in REFERENCES]


def _not_coherent(gate: Definition, element: Element) -> ValueError:
    return ValueError(
        f"The gate {gate} uses <{element.tag:.60}>, which this reader can't handle. Use only <and>, <or> and "
        "<atleast>, with <not> kept for a house event: with those, no failure ever helps."
    )


def _gate(gate: Definition, name: str, inputs: Mapping[Element, Event]) -> Event:
    """A formula may have others nested in it. Taken in reverse order, each comes after its inputs."""
    formula, built = _formula(gate), dict(inputs)
    for element in reversed(list(formula.iter())):
        causes = [built[child] for child in element]
        if element.tag == "constant":
            built[element] = truth_of(element, gate)
        elif element.tag == "not":
            if len(causes) != 1 or not isinstance(causes[0], bool):
                raise _not_coherent(gate, element)
            built[element] = not causes[0]
        elif element.tag in CONNECTIVES:
            label = name if element is formula else f"part of {name:.60}"
            built[element] = _vote(label, _threshold(gate, element, causes), causes)
    return built[formula] if formula.tag in CONNECTIVES else _vote(name, 1, [built[formula]])


def _vote(name: str, k: int, causes: list[Event]) -> Event:
    needed = k - sum(cause is True for cause in causes)
    uncertain = [cause for cause in causes if isinstance(cause, FaultTree)]
    return voting_gate(name, needed, *uncertain) if 0 < needed <= len(uncertain) else needed <= 0


def _threshold(gate: Definition, element: Element, causes: list[Event]) -> int:
    if not causes:
        raise ValueError(f"The gate {gate} has no inputs. Give it basic events or other gates.")
    if element.tag != "atleast":
        return len(causes) if element.tag == "and" else 1
    uncertain = [cause for cause in causes if isinstance(cause, FaultTree)]
    if len(set(uncertain)) < len(uncertain):
        raise ValueError(f"The voting gate {gate} has the same input twice. List each input once.")
    text = element.get("min", "").strip().removeprefix("+")
    if not (text.isdecimal() and len(text) < 20 and 1 <= int(text) <= len(causes)):
        raise ValueError(
            f"The voting gate {gate} needs a whole number of inputs to occur, from 1 to {len(causes)}, "
            'as in <atleast min="2">.'
        )
    return int(text)
