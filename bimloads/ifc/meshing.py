"""Triangle meshes of elements: from the fast mesher, and from IfcOpenShell where that one fails."""

import re
from collections.abc import Collection, Iterable
from concurrent.futures import Executor, Future
from typing import Any, NamedTuple

import ifclite_geom
import numpy as np

from bimloads.geometry.solids import measure_solids
from bimloads.ifc.damage import has_crossed_outline
from bimloads.ifc.exact_mesher import exact_meshes
from bimloads.ifc.waiting import Chores, awaited
from bimloads.model.shapes import Mesh
from bimloads.units import M3, Vec3

MOST_REMESHED = 300
FURTHEST = 1e9


class Body(NamedTuple):
    mesh: Mesh
    volume: M3
    centre: Vec3
    closed: bool


class Mesher:
    """The fast mesher runs in a thread, where it leaves Python free for other work."""

    def __init__(self, records: bytes, model: Any, thread: Executor, chores: Chores) -> None:
        self.model, self._thread, self._chores = model, thread, chores
        self._records = _with_grid_placements(records, model)
        self._started: set[int] = set()
        self._running: list[Future[dict[int, Mesh]]] = []

    def start(self, numbers: Iterable[int]) -> None:
        if fresh := set(numbers) - self._started:
            self._started |= fresh
            self._running.append(self._thread.submit(_fast_meshes, self._records, fresh))

    def meshes(self, numbers: set[int]) -> dict[int, Mesh]:
        self.start(numbers)
        found: dict[int, Mesh] = {}
        for running in self._running:
            found |= awaited(running, self._chores)
        return {number: found[number] for number in sorted(numbers) if number in found}


def mesh_bodies(
    mesher: Mesher, wanted: set[int], must_close: Collection[int]
) -> tuple[dict[int, Body], set[int]]:
    """Bodies in the model's coordinates, in metres, by STEP number; and those with a crossed outline."""
    bodies, model = _measured(mesher.meshes(wanted)), mesher.model
    doubtful = [n for n in sorted(must_close) if n not in bodies or not bodies[n].closed][:MOST_REMESHED]
    crossed = {number for number in doubtful if has_crossed_outline(model, number)}
    again = {
        number: Mesh(np.reshape(vertices, (-1, 3)), np.reshape(faces, (-1, 3)))
        for number, (vertices, faces) in exact_meshes(
            model, [n for n in doubtful if n not in crossed]
        ).items()
    }
    bodies |= {n: body for n, body in _measured(again).items() if body.closed or n not in bodies}
    return bodies, crossed


def _fast_meshes(records: bytes, numbers: set[int]) -> dict[int, Mesh]:
    try:
        found = ifclite_geom.geometry_data_buffers(records, None, numbers)["elements"]
    except BaseException as error:  # a panic in the mesher is no Exception
        if isinstance(error, KeyboardInterrupt | SystemExit | MemoryError):
            raise
        return {}
    meshes = {}
    for number in numbers:
        if (item := found.pop(number, None)) and item["faces"]:
            vertices = np.frombuffer(item["vertices"], "<f8").reshape(-1, 3)
            meshes[number] = Mesh(vertices, np.frombuffer(item["faces"], "<i4").reshape(-1, 3))
    return meshes


def _measured(meshes: dict[int, Mesh]) -> dict[int, Body]:
    with np.errstate(all="ignore"):
        solids = measure_solids(list(meshes.values()))
    is_sane = np.isfinite(solids.volume) & (np.abs(solids.centre) < FURTHEST).all(axis=1)
    measures = zip(solids.volume.tolist(), solids.centre.tolist(), solids.closed.tolist(), strict=True)
    bodies = {}
    for (number, mesh), (volume, centre, closed), sane in zip(meshes.items(), measures, is_sane, strict=True):
        if sane:
            outward = Mesh(mesh.vertices, mesh.faces[:, ::-1]) if volume < 0 else mesh
            bodies[number] = Body(outward, abs(volume), tuple(centre), closed)
    return bodies


def _with_grid_placements(records: bytes, model: Any) -> bytes:
    """The fast mesher reads a placement on a grid only as IFC4X3 writes it: with the grid's own placement."""
    grids = {}
    for placement in model.by_type("IfcGridPlacement") if model.schema != "IFC4X3" else ():
        axis = placement.PlacementLocation.IntersectingAxes[0]
        own = (*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)[0].ObjectPlacement
        grids[placement.id()] = b"#%d," % own.id() if own else b"$,"
    if not grids:
        return records
    return re.sub(rb"#(\d+)\s*=\s*IFCGRIDPLACEMENT\s*\(", lambda m: m[0] + grids.get(int(m[1]), b""), records)
