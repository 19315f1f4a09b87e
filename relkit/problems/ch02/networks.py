"""Networks whose links can fail."""

from relkit.basics.display import markdown_table
from relkit.basics.names import set_text
from relkit.practice import MinimalCuts, MinimalPaths, Problem, Slip, define
from relkit.problems.ch02.by_hand import cuts_of, shuffled
from relkit.systems.building import network

CROSS_LINK = "the cross link ignored"
ROUTES = ["s, a, t", "s, b, t", "s, a, b, t", "s, b, a, t"]
SIDES = ["s", "s, a, b", "s, a", "s, b"]


def table(header: list[str], labels: list[str], sets: list[list[int]]) -> str:
    return markdown_table(header, zip(labels, map(set_text, sets), strict=True))


def link_list(links: dict[int, tuple[str, str]], joiner: str) -> str:
    return ", ".join(f"{link}: {joiner.join(links[link])}" for link in sorted(links))


@define(
    "2.7",
    "The bridge",
    vary=lambda draw: {"labels": shuffled(draw, 5)},
    section="Paths and cuts of a network",
    level="core",
)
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
            slips=[
                Slip(paths[:2], CROSS_LINK, f"Some routes use cable {ab}."),
                Slip(
                    paths[:3],
                    "the cross link taken as one-way",
                    f"Cable {ab} can be crossed from b to a as well.",
                ),
                Slip(
                    [*paths[:2], paths[3]],
                    "the cross link taken as one-way",
                    f"Cable {ab} can be crossed from a to b as well.",
                ),
            ],
            solution="The minimal paths are the routes that visit no junction twice. From s, go to a or to "
            f"b. From there, either go straight to t, or cross cable {ab} first. The routes that cross are "
            "longer, but they need all their cables, so they are minimal too."
            "\n\n" + table(["Route", "Cables"], ROUTES, paths),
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
                ),
                Slip(
                    cuts[:2], "only the smallest sets", f"A line can also run slantwise, through cable {ab}."
                ),
            ],
            solution="A cut parts the junctions into those that still have power and those that don't. Each "
            "of a and b can be on either side, which makes four splits. For each, cut every cable that "
            "joins the two sides. No set here holds another, so all four are minimal."
            "\n\n" + table(["On the side of s", "Cables to cut"], SIDES, cuts),
            follows=lambda a: cuts_of(a),
        ),
        figure=network(links),
    )


@define(
    "2.8",
    "The one-way bridge",
    vary=lambda draw: {"labels": shuffled(draw, 6)},
    section="Paths and cuts of a network",
    level="further",
)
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
            solution="Follow the arrows from s, and visit no relay twice. Two routes go straight through. "
            f"Two cross over, and each must take the link that points its way: {ab} from a to b, and {ba} "
            "from b to a."
            "\n\n" + table(["Route", "Links"], ROUTES, paths),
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
                ),
                Slip(
                    cuts[:2],
                    "only the smallest sets",
                    "A line can also run slantwise, between the two relays.",
                ),
                Slip(
                    [*cuts[:2], [sb, ba, at], [sa, ab, bt]],
                    "the backward link cut",
                    "Cut the cross link that points *away* from the side of s.",
                ),
            ],
            solution="Choose which relays stay on the side of s, in each of the four ways. Then cut only "
            "the links that point *out* of that side. A link that points back can't carry the message over "
            "the line, so a cut that held it would not be minimal."
            "\n\n" + table(["On the side of s", "Links to cut"], SIDES, cuts),
            follows=lambda a: cuts_of(a),
        ),
        figure=network(links, directed=True),
    )
