"""What Python packs is what the scripts unpack."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import shapely

from bimloads.model.element import Role
from bimloads.reports import html
from bimloads.reports.html.bundle import bundle
from bimloads.reports.html.data import meshes
from bimloads.reports.html.data.packing import column, pack
from bimloads.reports.html.data.plans import pack_plans
from tests import small_bay
from tests.reports.html.frame import analysed

SCRIPTS = Path(html.__file__).parent / "scripts"


@pytest.fixture(scope="module")
def analysis(tmp_path_factory):
    return analysed(small_bay.bay(), small_bay.CRITERIA | small_bay.SITE, tmp_path_factory.mktemp("data"))


@pytest.fixture(scope="module")
def call(browser):
    """Evaluates an expression of `given`, with a script's exports as `module`."""
    page = browser.new_page()
    return lambda script, expression, given: page.evaluate(
        f'async (given) => {{ {bundle(SCRIPTS / script)} const module = modules["./{script}"]; '
        f"return {expression}; }}",
        given,
    )


def leaves(value, path=""):
    if not isinstance(value, dict | list):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {name: leaf for key, item in items for name, leaf in leaves(item, f"{path}/{key}").items()}


def test_every_field_of_every_element_comes_back(call, analysis):
    elements = list(analysis[0].elements.values())
    read = "module.range(0, given[1]).map(module.reader((await module.unpack(given[0])).rows))"
    unpacked = call("unpack.js", read, [pack({"rows": column(elements)}), len(elements)])
    expected = leaves([element.model_dump(mode="json") for element in elements])
    assert leaves(unpacked) == {
        name: float(np.float32(leaf)) if isinstance(leaf, float) else leaf for name, leaf in expected.items()
    }


def test_trapezoids_cover_an_outline_with_holes_exactly(call):
    holed = shapely.Point(0, 0).buffer(5, 3) - shapely.box(-1, -2, 2, 1) - shapely.box(3, -9, 4, 2)
    outline = holed | shapely.Polygon([(7, 0), (9, 1), (8, 4)])
    rings = [list(ring.coords) for ring in shapely.get_rings(shapely.get_parts(outline))]
    pieces, point = call("polygons.js", "[module.trapezoids(given), module.inside(given)]", rings)
    assert shapely.area(shapely.polygons(pieces)).sum() == pytest.approx(outline.area)
    assert all(outline.buffer(1e-9).covers(shapely.polygons(pieces)))
    assert outline.contains(shapely.Point(point))


def test_outlines_keep_their_order_parts_and_holes(analysis):
    results, drawing = analysis
    square = shapely.box(0, 0, 4, 4)
    shapes = [square - shapely.box(1, 1, 2, 2), square, shapely.Polygon(), square | shapely.box(5, 0, 6, 1)]
    regions = [drawing.regions[0]._replace(outline=shape) for shape in shapes]
    index = {key: position for position, key in enumerate(results.elements)}
    packed = pack_plans(results, replace(drawing, regions=regions), index)["regions"]["outlines"]
    assert packed["ringCounts"].tolist() == [2, 1, 0, 2]
    assert packed["points"].tolist() == (1000 * shapely.get_coordinates(shapes)).tolist()


def test_meshes_are_shared_and_true_to_a_millimetre(analysis):
    elements = analysis[1].building.elements
    packed = meshes.pack_meshes(elements)
    shapes = np.split(packed["vertices"].reshape(-1, 3), packed["vertexCounts"].cumsum()[:-1])
    for element, shape, box in zip(elements, packed["shape"], packed["bounds"], strict=True):
        restored = box[:3] + shapes[shape] / meshes.STEPS * (box[3:] - box[:3])
        assert restored == pytest.approx(element.mesh.vertices, abs=1e-3)
    assert len(shapes) < len(elements)
    assert packed["boxed"] == 0


def test_beyond_the_budget_what_bears_nothing_becomes_a_box_first(analysis, monkeypatch):
    building = analysis[1].building
    post, beam = building.with_role(Role.COLUMN)[0], building.with_role(Role.BEAM)[0]
    monkeypatch.setattr(meshes, "MOST_FACES", len(post.mesh.faces))
    packed = meshes.pack_meshes([replace(beam, role=Role.CARRIED), post])
    assert packed["faceCounts"][packed["shape"]].tolist() == [12, len(post.mesh.faces)]
    assert packed["boxed"] == 1
