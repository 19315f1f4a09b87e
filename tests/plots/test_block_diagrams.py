import base64
import itertools
import random

import numpy as np
import pytest
from brute_force import grid, random_network, random_system
from scipy.sparse.csgraph import connected_components

import relkit as rk
from relkit.plots.plot import Plot
from relkit.systems.blocks import block_size
from relkit.systems.structure import block_of

BRIDGE = rk.network({1: "sa", 2: "sb", 3: "ab", 4: "bt", 5: "at"})
ONE_WAY = rk.network({1: "sa", 2: "sb", 3: "ab", 4: "ba", 5: "at", 6: "bt"}, directed=True)


def marks(plot, kind):
    return [mark for mark in plot._pane.marks if mark.kind == kind]


def boxes(plot):
    return [mark for mark in marks(plot, "shape") if mark.label]


def texts(plot):
    return [mark.look["text"] for mark in marks(plot, "text")]


def centre(plot, name):
    x, y = plot.data(f"_{name}")
    return round(x.mean(), 3), round(y.mean(), 3)


def wires(plot, label):
    points = np.round(np.transpose(plot.data(label)), 3)
    return [(tuple(a), tuple(b)) for a, b in itertools.pairwise(points) if not np.isnan([a, b]).any()]


def passes_through(wire, box):
    x, y = np.linspace(*wire, 200).T
    return ((box.x.min() < x) & (x < box.x.max()) & (box.y.min() < y) & (y < box.y.max())).any()


def random_case(seed):
    rng = random.Random(seed)
    return rng, (random_system(rng) if seed % 2 else random_network(rng, range(1, rng.randint(2, 14))))[0]


@pytest.mark.parametrize("seed", range(40))
def test_every_box_is_on_the_sheet_and_clear_of_the_others(seed):
    _, system = random_case(seed)
    plot = rk.diagram(system, notes={system.components[0]: "a note"} if seed % 3 else None)
    drawn = boxes(plot)
    assert len(drawn) == block_size(block_of(system))
    assert {box.label for box in drawn} == {f"_{name}" for name in system.components}
    for a, b in itertools.combinations(drawn, 2):
        assert max(abs(a.x[0] - b.x[0]) - np.ptp(a.x), abs(a.y[0] - b.y[0]) - np.ptp(a.y)) > 5
    for mark in plot._pane.marks:
        for values, limit in zip((mark.x, mark.y), plot._pane.sheet, strict=True):
            assert 0 < np.nanmin(values) <= np.nanmax(values) < limit


@pytest.mark.parametrize("seed", range(0, 40, 2))
def test_one_wire_and_no_other_runs_through_each_link(seed):
    plot = rk.diagram(random_case(seed)[1])
    segments = wires(plot, "_(wires)")
    for box in boxes(plot):
        assert sum(passes_through(wire, box) for wire in segments) == 1


@pytest.mark.parametrize("seed", range(24))
def test_the_highlighted_wire_joins_the_ends_through_working_boxes(seed):
    rng, system = random_case(seed)
    failed = {name for name in system.components if rng.random() < 0.25}
    plot = rk.diagram(system, failed=failed)
    crossed = {mark.label for mark in marks(plot, "line") if mark.label.endswith("failed")}
    assert crossed == {f"_{name} failed" for name in failed}
    if not system.works(set(system.components) - failed):
        assert "minimal cut" in plot.alt and "_(path)" not in [mark.label for mark in marks(plot, "line")]
        return
    segments = wires(plot, "_(path)")
    used = {int(box.label[1:]) for box in boxes(plot) if any(passes_through(w, box) for w in segments)}
    assert system.works(used) and not used & failed
    points = {point for wire in segments for point in wire}
    reached = {min(points)}
    while onward := {end for wire in segments if reached & set(wire) for end in wire} - reached:
        reached |= onward
    assert reached == points


def nets_at_boxes(plot):
    """Read the picture as a circuit: cut the wires at the boxes, and join pieces that touch."""
    pieces, sides = [], {}
    for wire in wires(plot, "_(wires)"):
        box = next((box for box in boxes(plot) if passes_through(wire, box)), None)
        if box is None:
            pieces.append(wire)
        else:
            sides[int(box.label[1:])] = (len(pieces), len(pieces) + 1)
            pieces += [(end, end) for end in wire]
    starts, ends = (np.array(pieces) @ (1, 1j)).T
    touching = sum(
        abs(tips[:, None] - starts) + abs(tips[:, None] - ends) - abs(ends - starts) < 1e-6
        for tips in (starts, ends)
    )
    _, net = connected_components(touching, directed=False)
    return {name: {net[a], net[b]} for name, (a, b) in sides.items()}


@pytest.mark.parametrize("seed", range(0, 60, 2))
def test_links_meet_in_the_picture_just_where_they_meet_in_the_network(seed):
    _, system = random_case(seed)
    links, nets = block_of(system).links, nets_at_boxes(rk.diagram(system))
    for a, b in itertools.product(links, repeat=2):
        assert len(nets[a] & nets[b]) == len(set(links[a]) & set(links[b]))


def test_the_bridge_looks_like_a_bridge():
    x, y = zip(*(centre(rk.diagram(BRIDGE), name) for name in range(1, 6)), strict=True)
    assert x[0] == x[1] < x[2] < x[3] == x[4]
    assert y[0] == y[4] > y[2] > y[1] == y[3]


def test_the_one_way_bridge_has_opposite_arrows_on_its_cross_links():
    plot = rk.diagram(ONE_WAY)
    heads = [mark for mark in marks(plot, "shape") if len(mark.x) == 3]
    assert len(heads) == 6 and centre(plot, 3)[1] == centre(plot, 4)[1]
    for name, way in ((3, -1), (4, 1)):
        (head,) = (head for head in heads if head.x[0] == pytest.approx(centre(plot, name)[0]))
        assert np.sign(head.y[0] - head.y[1]) == way


@pytest.mark.parametrize("side", [3, 5])
def test_a_grid_looks_like_a_grid(side):
    system = grid(side)
    plot = rk.diagram(system)
    x, y = zip(*(centre(plot, name) for name in system.components), strict=True)
    assert len(set(x)) == len(set(y)) == 2 * side - 1


def test_a_long_series_runs_on_to_further_rows():
    plot = rk.diagram(rk.series(*range(40)))
    assert plot._pane.sheet[0] <= 960
    assert sorted(range(40), key=lambda n: (-centre(plot, n)[1], centre(plot, n)[0])) == list(range(40))


def test_votes_repeats_and_notes_are_written_out():
    plot = rk.diagram(rk.parse("1 & 2 of (1, 2, 3)"), notes={2: "$x$"})
    assert {"2/3", "$x$", "one component, drawn more than once"} <= set(texts(plot))
    assert plot.alt == "Block diagram of 1 in series with (any 2 of 1, 2 and 3). Drawn more than once: {1}."
    assert texts(rk.diagram(rk.series(1, 2))) == ["1", "2"]
    assert set(texts(rk.diagram(rk.network({1: ("s", "depot"), 2: ("depot", "t")})))) == {"1", "2", "s", "t"}


def test_boxes_fit_their_names():
    plot = rk.diagram(rk.series("WWWWWWWWWWWW", "main feed pump of the second boiler"))
    figure = plot.figure()
    shapes = [artist for artist in figure.artists if len(getattr(artist, "xy", ())) == 5]
    names = [artist for artist in figure.artists if hasattr(artist, "get_text")]
    assert len(names) == 2
    for shape, name in zip(shapes, names, strict=True):
        assert all(shape.get_window_extent().contains(*c) for c in name.get_window_extent().corners())


def test_shading_sets_the_fill_and_on_sets_the_plot():
    plot = Plot()
    assert rk.diagram(rk.series(1, 2, 3), shading={1: 0, 2: 1}, on=plot) is plot
    assert [box.colour for box in boxes(plot)] == ["#ffffff", "#e69f00", "#ffffff"]


def test_a_system_shows_its_diagram_unless_it_is_too_big():
    bundle, details = BRIDGE._repr_mimebundle_()
    assert base64.b64decode(bundle["image/png"]).startswith(b"\x89PNG")
    assert bundle["text/plain"] == repr(BRIDGE) and "3 joins a and b" in details["image/png"]["alt"]
    big = rk.series(*range(151))
    assert big._repr_mimebundle_() == ({"text/plain": repr(big)}, {})
    with pytest.raises(ValueError, match="more than 150 boxes"):
        rk.diagram(big)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"failed": {9}}, "no component 9"),
        ({"notes": {9: "x"}}, "no component 9"),
        ({"notes": "x"}, "Give a dict"),
        ({"shading": {1: 2}}, "from 0 to 1"),
        ({"shading": {1: float("nan")}}, "from 0 to 1"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(ValueError, match=message):
        rk.diagram(BRIDGE, **options)
