"""Files as people bring them: each reads as the clean one does, or is refused with its cause."""

import io
import random
import re
import zipfile
from functools import cache

import ifcopenshell
import pytest
from pytest import approx

from bimloads.errors import InputError
from bimloads.ifc import limits
from bimloads.model.element import Role
from sample_models.builder import Options, Rectangle, rectangle
from tests.ifc.reading.small_models import mixed, read, read_files, step, table

NAME = "Décke – €"


@cache
def text() -> str:
    return step(table()).decode().replace("'Floor'", f"'{NAME}'")


def zipped(**entries: bytes) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def with_records(content: bytes, records: str) -> bytes:
    end = content.rindex(b"ENDSEC")
    return content[:end] + records.encode() + content[end:]


def record(content: bytes, name: str) -> tuple[str, list[str]]:
    """The number and the attributes of the element with this name."""
    found = re.search(rf"(#\d+)=IFC\w+\(('[^']*',[^,]*,'{name}'.*)\);", content.decode())
    return found[1], found[2].split(",")


SAVED = {
    "utf-8": lambda text: text.encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "one line": lambda text: text.replace("\n", "").encode(),
    "wrapped": lambda text: text.replace(",#", ",\r\n  #").replace("=IFC", " = IFC").encode(),
    "comments": lambda text: (text.replace(",#", ",/* it's (#1; */#") + "/* ENDSEC; */\n").encode(),
    "leading comment": lambda text: f"\n/* by a tool */\n{text}\x1a".encode(),
    "zip": lambda text: zipped(**{"notes.txt": b"x", "__MACOSX/._A.IFC": b"x", "in/A.IFC": text.encode()}),
}


@pytest.mark.parametrize("saved", SAVED)
def test_an_ordinary_file_reads_as_the_clean_one(saved):
    found = read_files(SAVED[saved](text()), name="MODEL.IFC")
    assert found.weight == approx(read(table()).weight)
    assert found(NAME).role is Role.SLAB
    assert not found.notes.findings
    (source,) = found.building.sources
    assert source.step.isascii()
    assert re.fullmatch(rb"ISO-10303-21;.*ENDSEC;\s*END-ISO-10303-21;\s*", source.step, re.DOTALL)
    assert read_files(source.step)(NAME).entity == found(NAME).entity


def test_the_source_tells_a_writer_where_to_attach():
    content = step(table(), Options(schema="IFC2X3"))
    (source,) = read_files(content).building.sources
    assert source.step == content
    assert source.highest_entity == max(map(int, re.findall(rb"#(\d+)=", content)))
    assert f"#{source.owner_history}=IFCOWNERHISTORY(".encode() in content
    assert f"#{source.building_entity}=IFCBUILDING(".encode() in content
    assert len(source.storeys) == 3


def test_a_repeated_global_id_keeps_both_elements():
    model = table()
    model.parts[1].id = model.parts[0].id
    found = read(model)
    assert len(found.building.by_id) == 5
    assert found.flagged("duplicate-global-id") == {f"{model.parts[0].id}~2"}


@pytest.mark.parametrize(
    ("given", "shown"), [("Mill Lane", "Mill Lane"), ("Default Building", "annex"), ("0001", "annex")]
)
def test_a_placeholder_gives_way_to_the_files_name(given, shown):
    model = ifcopenshell.file.from_string(text())
    model.by_type("IfcBuilding")[0].Name, model.by_type("IfcProject")[0].Name = given, "Project Number"
    assert read_files(model.to_string().encode(), name="annex.ifc").building.name == shown


def test_part_files_in_different_schemas_and_units_are_one_building():
    whole, frame, rest = mixed(), mixed(), mixed()
    frame.parts = [part for part in frame.parts if part.entity in ("IfcBeam", "IfcColumn")]
    rest.parts = [part for part in rest.parts if part.entity != "IfcBeam"]  # the columns are in both
    found = read_files(step(frame, Options(unit="mm")), step(rest, Options(schema="IFC2X3", unit="ft")))
    assert found.weight == approx(read(whole).weight, rel=1e-4)
    assert [len(level.storeys) for level in found.building.levels] == [2, 2, 2]
    assert {element.part for element in found.building.elements} == {0, 1}


def test_part_files_are_brought_together_by_their_map_conversions():
    def on_map(model, origin, conversion):
        content = step(model, Options(origin=origin))
        context = re.search(r"(#\d+)=IFCGEOMETRICREPRESENTATIONCONTEXT", content.decode())[1]
        crs = "#90000=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);\n"
        return with_records(content, f"{crs}#90001=IFCMAPCONVERSION({context},#90000,{conversion},$,$,$);\n")

    columns, floor = table(), table()
    columns.parts, floor.parts = columns.parts[:4], floor.parts[4:]
    found = read_files(
        on_map(columns, (0, 0, 0), "500.,700.,9."), on_map(floor, (200, 100, 0), "300.,600.,9.")
    )
    assert found("Floor").centre == approx(read(table())("Floor").centre, abs=1e-3)
    assert "parts-apart" in read_files(step(columns), step(floor, Options(origin=(200, 100, 0)))).codes


REFUSED = {
    "is empty": lambda content: b"",
    "not an IFC file": lambda content: b"name,load\nroof,1\n",
    "ifcXML": lambda content: b"<?xml version='1.0'?><ifcXML/>",
    "truncated: ": lambda content: content[: len(content) // 2],
    "zip that is truncated": lambda content: zipped(**{"a.ifc": content})[:500],
    "no .ifc files": lambda content: zipped(**{"a.txt": content}),
    "2 .ifc files": lambda content: zipped(**{"a.ifc": content, "b.ifc": content}),
    "schema IFC2X2_FINAL": lambda content: content.replace(b"(('IFC4'))", b"(('IFC2X2_FINAL'))"),
    "not an IFC model": lambda content: content.replace(b"(('IFC4'))", b"(('AUTOMOTIVE_DESIGN'))"),
    "no length unit": lambda content: content.replace(b".LENGTHUNIT.", b".TIMEUNIT."),
    "bracket is never closed": lambda content: content.replace(b"));", b");", 5),
    "nests lists deeper": lambda content: with_records(
        content, f"#90000=IFCPOLYLINE{'(1,' * 9999}1{')' * 9999};"
    ),
    "no slab, beam, column": lambda content: re.sub(rb"#\d+=IFC(SLAB|COLUMN)\(.*\n", b"", content),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_that_cannot_be_used_is_refused_with_its_cause(cause):
    with pytest.raises(InputError, match=f"model.ifc.*{cause}"):
        read_files(REFUSED[cause](step(table())))


@pytest.mark.parametrize(("limit", "value"), [("FILE_BYTES", 100), ("UNZIPPED_BYTES", 100), ("ELEMENTS", 4)])
def test_a_file_past_a_limit_is_refused(monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match="above the limit"):
        read_files(zipped(**{"a.ifc": step(table())}))


def looped_placement(content, number, attributes):
    return re.sub(
        rf"({attributes[5]}=IFCLOCALPLACEMENT\()[^,]*", rf"\1{attributes[5]}", content.decode()
    ).encode()


def with_body(item):
    def change(content, number, attributes):
        context = re.search(r"IFCSHAPEREPRESENTATION\((#\d+)", content.decode())[1]
        shape = f"#90000=IFCSHAPEREPRESENTATION({context},'Body','SweptSolid',(#90001));\n{item}\n"
        content = re.sub(rf"({attributes[6]}=\w+\(\$,\$,)\(.*?\)", r"\1(#90000)", content.decode()).encode()
        return with_records(content, shape)

    return change


def extruded(points, depth):
    corners = "".join(f"#{90010 + i}=IFCCARTESIANPOINT(({x}.,{y}.));\n" for i, (x, y) in enumerate(points))
    ring = ",".join(f"#{90010 + i}" for i in [*range(len(points)), 0])
    return with_body(
        f"#90001=IFCEXTRUDEDAREASOLID(#90002,$,#90003,{depth});\n#90003=IFCDIRECTION((0.,0.,1.));\n"
        f"#90002=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#90004);\n#90004=IFCPOLYLINE(({ring}));\n{corners}"
    )


FAULTS = {
    "cyclic placement": looped_placement,
    "cyclic clipping": with_body("#90001=IFCBOOLEANRESULT(.DIFFERENCE.,#90001,#90001);"),
    "cyclic mapping": with_body("#90001=IFCMAPPEDITEM(#90002,$);\n#90002=IFCREPRESENTATIONMAP($,#90000);"),
    "missing record": with_body("#90001=IFCEXTRUDEDAREASOLID(#99999,$,#99998,1.);"),
    "wrong reference": with_body("#90001=IFCMAPPEDITEM(#90001,#90000);"),
    "no solid": with_body("#90001=IFCCARTESIANPOINT((0.,0.,0.));"),
    "zero length": extruded([(0, 0), (1, 0), (1, 1), (0, 1)], "0."),
    "bow tie": extruded([(0, 0), (4, 4), (4, 0), (0, 4)], "0.2"),
    "uneven bow tie": extruded([(0, 0), (6, 4), (6, 0), (0, 1)], "0.2"),
    "far away": extruded([(10**6, 0), (10**6 + 1, 0), (10**6 + 1, 1)], "1."),
}


@pytest.mark.parametrize("victim", ["Spare beam", "Spare slab"])
@pytest.mark.parametrize("fault", FAULTS)
def test_a_faulty_element_costs_that_element_and_not_the_run(fault, victim):
    model = table()
    if victim == "Spare beam":
        spare = model.beam((0, 20, 8), (6, 20, 8), Rectangle(0.3, 0.5), name=victim)
    else:
        spare = model.slab(rectangle(0, 20, 6, 24), 8, 0.2, name=victim)
    content = step(model)
    found = read_files(FAULTS[fault](content, *record(content, victim)))
    assert found.weight == approx(read(table()).weight)
    assert any(
        spare.id in finding.elements and finding.severity != "info" for finding in found.notes.findings
    )


def test_elements_that_aggregate_each_other_are_still_read():
    content = step(table())
    a, b = record(content, "Column 00")[0], record(content, "Column 68")[0]
    pairs = enumerate([(a, b), (b, a)])
    loop = "".join(f"#9000{i}=IFCRELAGGREGATES('{str(i) * 22}',$,$,$,{x},({y}));\n" for i, (x, y) in pairs)
    found = read_files(with_records(content, loop))
    assert found.weight == approx(read(table()).weight)
    assert len(found.flagged("cyclic-aggregation")) == 2


RELATION = rb"(#\d+)=(IFCRELASSOCIATESMATERIAL)"  # nothing refers to one, so its loss breaks no reference


@pytest.mark.parametrize(
    "spoilt", [rb"note \1=\2", b"\0\\1=\\2", b"\f\\1=\\2", rb"=\2", rb"\1=*\2", rb"\1=\2,"]
)
def test_text_that_would_make_the_parser_skip_a_record_is_refused(spoilt):
    content, count = re.subn(RELATION, spoilt, step(table()), count=1)
    assert count == 1
    with pytest.raises(InputError, match=r"model\.ifc is damaged"):
        read_files(content)


@pytest.mark.parametrize("spoilt", [rb"\1=IFCNOSUCHCLASS", rb"\1=IFCMATERIAL('Spare',$,$);\1=\2"])
def test_a_record_that_the_parser_leaves_out_is_reported(spoilt):
    assert "damaged-file" in read_files(re.sub(RELATION, spoilt, step(table()), count=1)).codes


def test_a_value_of_an_unknown_type_is_no_lost_record():
    found = read_files(with_records(step(table()), "#90000=IFCPROPERTYSINGLEVALUE('A',$,IFCDOUBLE(1.),$);"))
    assert "damaged-file" not in found.codes


@pytest.mark.parametrize("seed", range(25))
def test_a_file_with_lines_cut_out_is_refused_or_says_that_it_is_damaged(seed):
    lines = step(mixed()).splitlines(keepends=True)
    used = set(re.findall(rb"[(,](#\d+)", b"".join(lines)))
    cut = random.Random(seed).sample([line for line in lines if line.partition(b"=")[0] in used], 3)
    try:
        found = read_files(b"".join(line for line in lines if line not in cut))
    except InputError as error:
        assert "model.ifc" in str(error)
    else:
        assert "damaged-file" in found.codes
        assert 0 < found.weight < 1.2 * read(mixed()).weight


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_an_element_placed_on_a_grid_stands_at_its_intersection(schema):
    model = ifcopenshell.file.from_string(step(mixed(), Options(schema=schema, origin=(10, 20, 0))).decode())
    grid, footing = model.by_type("IfcGrid")[0], model.by_type("IfcFooting")[0]
    crossing = model.createIfcVirtualGridIntersection((grid.UAxes[1], grid.VAxes[1]), (0.0, 0.0, 0.0))
    relative = {"PlacementRelTo": grid.ObjectPlacement} if schema == "IFC4X3" else {}
    footing.ObjectPlacement = model.create_entity("IfcGridPlacement", PlacementLocation=crossing, **relative)
    building = read_files(model.to_string().encode()).building
    assert building.placement.to_model(building.by_id[footing.GlobalId].centre)[:2] == approx((16, 28))
