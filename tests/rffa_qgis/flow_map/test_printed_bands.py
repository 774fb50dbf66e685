"""Stripes, corridors and bridges, as they come out on the page."""

from itertools import groupby

import numpy as np
import pytest
from qgis.core import QgsLayoutItemMap, QgsProcessingFeedback, QgsProject
from qgis.PyQt.QtGui import QImage, qGray
from toolbox import Log, layer, rows, run

from rffa.core import colours
from rffa.rffa_qgis.flow_map.edges import Edge
from rffa.rffa_qgis.flow_map.progress import ProgressBar
from rffa.rffa_qgis.flow_map.smoothing import smooth_strokes

ARC = "line_id from_id to_id from_name to_name length_km"
FLOWS = f"{ARC} capacity volume load_ratio overload price"
DOTS_A_MM = 5


@pytest.fixture
def page(tmp_path):
    def make(names, records, log=None, **more):
        arcs = layer("LineString", names, records, "EPSG:32633")
        plain = {"NO_LAND": True, "NO_FIGURES": True, "DPI": 25.4 * DOTS_A_MM, **more}
        return QImage(
            run("flowmap", log, FLOWS=arcs, OUTPUT=str(tmp_path / "a.png"), **plain)["OUTPUT"]
        )

    return make


def arc(start, end, *more, is_drawn=True):
    """Eastwards, between two distances in kilometres."""
    wkt = f"LINESTRING({start * 1000} 0, {end * 1000} 0)" if is_drawn else None
    return wkt, int(start * 10), f"N{start}", f"N{end}", "", "", float(end - start), *more


def flow(start, end, ratio=0.3, is_drawn=True):
    return arc(
        start, end, 60 / ratio, 60.0, ratio, max(60 - 60 / ratio, 0.0), 0.0, is_drawn=is_drawn
    )


def stripes(image, wanted, x_mm=70):
    """From north to south, each colour with its width in millimetres."""
    down = (image.pixelColor(x_mm * DOTS_A_MM, y).name() for y in range(150, image.height() - 150))
    runs = groupby(colour for colour in down if colour in wanted)
    return [(colour, len(list(dots)) / DOTS_A_MM) for colour, dots in runs]


def printed_layer(name):
    (layout,) = QgsProject.instance().layoutManager().printLayouts()
    (shown,) = (item for item in layout.items() if isinstance(item, QgsLayoutItemMap))
    return next(each for each in shown.layers() if each.name() == name)


def test_trees_that_share_a_line_are_all_visible_to_scale_and_in_one_order(page):
    tonnes = {"N300": 20.0, "N200": 50.0, "N250": 10.0}  # with no “stacked”, as in older layers
    stops = 0, 100, 200, 250, 300
    trees = [
        arc(start, end, root, "", volume)
        for root, volume in tonnes.items()
        for start, end in zip(stops, stops[1:])
        if end <= int(root[1:])
    ]
    image = page(f"{ARC} dest_id dest_name volume", trees, TONNES_PER_MM=10)
    first, second, third = three = colours.DISTINCT[:3]
    for x_mm, expected in ((70, {first: 5, second: 2, third: 1}), (170, {second: 2, third: 1})):
        found = stripes(image, three, x_mm)
        assert [colour for colour, _ in found] == list(expected)
        assert dict(found) == pytest.approx(expected, abs=0.25)


def test_stripes_close_up_when_a_commodity_is_filtered_out(page):
    kinds = [("salt", 1, 50.0, 990.0), ("salt", 0, 20.0, 720.0), ("tin", 0, 30.0, 700.0)]
    names = f"{ARC} commodity empty volume stacked"
    image = page(names, [arc(0, 100, *kind) for kind in kinds], TONNES_PER_MM=10)
    shown = colours.DEEP_BLUE, colours.ORANGE, colours.EMPTIES
    found = stripes(image, (*shown, colours.LAND))[1:-1]
    assert [colour for colour, _ in found] == list(shown)
    assert [width for _, width in found] == pytest.approx([3, 2, 5], abs=0.25)


def test_a_run_of_arcs_is_one_band_and_its_short_bottleneck_gets_a_mark(page):
    east = [flow(km, km + 1, 1.2 if km == 100 else 0.3) for km in range(300)]
    page(FLOWS, [*east, flow(300, 400, 1.2)])
    bands = printed_layer("Rail freight flows").getFeatures()
    lengths = {band["load_ratio"]: band.geometry().length() / 1000 for band in bands}
    assert lengths == pytest.approx({0.3: 300, 1.2: 100}, abs=1)
    assert printed_layer("Rail freight flows").featureCount() == 2
    (mark,) = printed_layer("Short bottlenecks").getFeatures()
    assert mark.geometry().asPoint().x() == pytest.approx(100_500, abs=600)


def test_an_undrawn_stretch_is_bridged_and_looks_it(page):
    log, drawn = Log(), {0: True, 100: False, 150: False, 200: True, 300: False, 350: None}
    stops = list(drawn)
    image = page(FLOWS, [flow(a, b, is_drawn=drawn[a]) for a, b in zip(stops, stops[1:])], log)
    assert "drawn straight: 2" in log
    assert "no geometry to draw: 1" in log  # the last leads to no known place
    assert len(rows(printed_layer("Rail freight flows"))) == 3
    y = next(y for y in range(150, 900) if image.pixelColor(300, y).name() == colours.PALE_BLUE)
    solid, broken = ({image.pixelColor(x + n, y + 4).name() for n in range(40)} for x in (300, 600))
    assert solid == {colours.PALE_BLUE}
    assert {colours.PALE_BLUE, colours.LAND} <= broken


def test_smoothing_straightens_a_zigzag_and_keeps_its_arcs_and_branches_joined():
    corners = np.array([(n, n % 2) for n in range(41)], float)
    trunk = [Edge(f"N{n}", f"N{n + 1}", 1, corners[n : n + 2], 5) for n in range(40)]
    branch = Edge("N21", "Mine", 1, np.array([corners[21], (21, 30)]), 1)
    smooth_strokes([*trunk, branch], 1, 1, ProgressBar(QgsProcessingFeedback()))
    assert [*trunk[0].points[0], *trunk[-1].points[-1]] == pytest.approx([0, 0, 40, 0], abs=1e-9)
    for one, other in (*zip(trunk, trunk[1:]), (trunk[20], branch)):
        assert one.points[-1] == pytest.approx(other.points[0])
    assert all(abs(edge.points[:, 1] - 0.5).max() < 0.05 for edge in trunk[10:30])


def test_a_full_band_differs_from_a_quiet_one_in_grey(page):
    image = page(FLOWS, [flow(0, 100, 0.3), flow(100, 200, 0.99)])

    def darkest(x_mm):
        left, middle = x_mm * DOTS_A_MM, range(300, image.height() - 300)
        return min(qGray(image.pixel(x, y)) for x in range(left, left + 10) for y in middle)

    assert darkest(170) < darkest(70) - 60
