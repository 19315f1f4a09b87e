"""Networks whose links can fail."""

from relkit.basics.display import markdown_table
from relkit.basics.names import set_text
from relkit.practice import MinimalCuts, MinimalPaths, Problem, Slip, define
from relkit.problems.ch02.by_hand import shuffled
from relkit.systems.building import network

CROSS_LINK = "the cross link ignored"
ROUTES = ["s, a, t", "s, b, t", "s, a, b, t", "s, b, a, t"]
SIDES = ["s", "s, a, b", "s, a", "s, b"]


def table(header: list[str], labels: list[str], sets: list[list[int]]) -> str:
    return markdown_table(header, zip(labels, map(set_text, sets), strict=True))


def link_list(links: dict[int, tuple[str, str]], joiner: str) -> str:
    return ", ".join(f"{link}: {joiner.join(links[link])}" for link in sorted(links))


@define("2.7", "The bridge", vary=lambda draw: {"labels": shuffled(draw, 5)})
def bridge(labels: tuple[int, ...] = (1, 2, 3, 4, 5)) -> Problem:
    sa, sb, ab, bt, at = labels
    links = {sa: ("s", "a"), sb: ("s", "b"), ab: ("a", "b"), bt: ("b", "t"), at: ("a", "t")}
    paths = [[sa, at], [sb, bt], [sa, ab, bt], [sb, ab, at]]
    cuts = [[sa, sb], [at, bt], [sb, ab, at], [sa, ab, bt]]
    return Problem(
        f"Five two-way cables join a power station s to a town t, by way of the junctions a and b. The "
        f"cables are {link_list(links, '–')}. Only cables can fail.",
        MinimalPaths(
            "List the minimal paths.",
            paths,
            hints=[
                "Follow every route from s to t that visits no junction twice.",
                f"Cable {ab} can be crossed in either direction.",
            ],
            slips=[Slip(paths[:2], CROSS_LINK, f"Some routes use cable {ab}.")],
            solution="Two routes go straight through, and two cross over.\n\n"
            + table(["Route", "Cables"], ROUTES, paths),
        ),
        MinimalCuts(
            "List the minimal cuts.",
            cuts,
            hints=[
                "Draw a line that parts s from t, and list the cables that it crosses.",
                "Each of a and b can be on either side of the line, so there are four lines.",
            ],
            slips=[
                Slip(
                    [[sa, sb], [at, bt], [sb, at], [sa, bt]],
                    CROSS_LINK,
                    f"With {set_text([sb, at])} failed, power still gets through by cable {ab}.",
                )
            ],
            solution="Choose which junctions stay on the station's side, and cut every cable that leaves "
            "that side.\n\n" + table(["On the side of s", "Cables to cut"], SIDES, cuts),
        ),
        figure=network(links),
    )


@define("2.8", "The one-way bridge", vary=lambda draw: {"labels": shuffled(draw, 6)})
def one_way_bridge(labels: tuple[int, ...] = (1, 2, 3, 4, 5, 6)) -> Problem:
    sa, sb, ab, ba, at, bt = labels
    links = {sa: ("s", "a"), sb: ("s", "b"), ab: ("a", "b"), ba: ("b", "a"), at: ("a", "t"), bt: ("b", "t")}
    paths = [[sa, at], [sb, bt], [sa, ab, bt], [sb, ba, at]]
    cuts = [[sa, sb], [at, bt], [sb, ab, at], [sa, ba, bt]]
    ignored = "directions ignored"
    return Problem(
        f"Six one-way radio links carry a message from s to t, by way of the relays a and b. The links are "
        f"{link_list(links, '→')}. Only links can fail.",
        MinimalPaths(
            "List the minimal paths.",
            paths,
            hints=[
                "Follow the arrows from s to t, and visit no relay twice.",
                f"A route from a to b must use link {ab}, and one from b to a must use link {ba}.",
            ],
            slips=[
                Slip(
                    [*paths, [sa, ba, bt], [sb, ab, at]], ignored, "Two of those routes go against an arrow."
                ),
                Slip(paths[:2], CROSS_LINK, "Some routes pass through both relays."),
            ],
            solution="Each route that crosses over has just one link that points its way.\n\n"
            + table(["Route", "Links"], ROUTES, paths),
        ),
        MinimalCuts(
            "List the minimal cuts.",
            cuts,
            hints=[
                "Draw a line that parts s from t. Which of the links that it crosses could carry the message "
                "over?",
                "A link that points back towards the side of s need not be cut.",
            ],
            slips=[
                Slip(
                    [*cuts[:2], [sb, ab, ba, at], [sa, ab, ba, bt]],
                    ignored,
                    "Those are cuts, but the larger ones are not minimal. A link that points backwards is no "
                    "help to the message.",
                )
            ],
            solution="Choose which relays stay on the side of s, and cut only the links that point out of "
            "that side.\n\n" + table(["On the side of s", "Links to cut"], SIDES, cuts),
        ),
        figure=network(links, directed=True),
    )
