"""Turns the network into the bearings, spans and segments that later stages read."""

from collections import defaultdict
from itertools import pairwise
from operator import attrgetter

import numpy as np

from bimloads.loadpath.contacts.contact import EARTH, Contact
from bimloads.loadpath.network import Network
from bimloads.loadpath.path import GROUND, Bearing, Segment, Span
from bimloads.loadpath.placement import Placement
from bimloads.loadpath.runs import Runs
from bimloads.loadpath.stations import NOWHERE
from bimloads.loadpath.tiers import Tiers
from bimloads.loadpath.tolerances import SAME_FLOOR
from bimloads.model.element import Role


def describe_bearings(network: Network, runs: Runs) -> list[Bearing]:
    bodies, regions = network.placement.bodies, network.placement.regions
    elements = bodies.building.elements
    # What bears along a line has one bearing on each support, at mid-contact.
    groups: dict[tuple, list] = defaultdict(list)
    is_bar = [element.role in (Role.BEAM, Role.BRACE) for element in elements]
    for link, support in zip(network.links, network.support.tolist(), strict=True):
        if support not in (NOWHERE, link.element) and not link.returns:
            bar = is_bar[link.element] and link.evidence != "lies along it"
            groups[link.element, support, link.point if bar else None].append(link)
    for slab, support, line in zip(
        regions.slab.tolist(), regions.support.tolist(), regions.lines, strict=True
    ):
        if support != NOWHERE and not line.relayed:
            lying = line.contact or Contact(slab, EARTH, elements[slab].centre, None, "lies on the ground")  # type: ignore[arg-type]
            groups[slab, support, None].append(lying)
    bearings, doubt = [], attrgetter("assumed", "gap")
    for (element, support, _), found in groups.items():
        middle = found[len(found) // 2]
        doubtful = max(found, key=doubt) if len(found) > 1 else middle
        evidence = doubtful.evidence if doubtful.assumed else middle.evidence
        support_id = GROUND if support == EARTH else elements[support].id
        bearings.append(
            Bearing(elements[element].id, support_id, middle.point, evidence, doubtful.assumed, doubtful.gap)
        )
    return bearings + _splices(network, runs, {key[0] for key in groups})


def _splices(network: Network, runs: Runs, bearing: set[int]) -> list[Bearing]:
    """A piece of a beam with no support of its own is held by the pieces on either side."""
    bodies = network.placement.bodies
    found = []
    for legs in runs.legs:
        for pair in pairwise(legs):
            for leg, other in (pair, pair[::-1]):
                alone = bodies.element[leg] not in bearing and not network.placement.stranded[leg]
                if alone and bodies.element[leg] != bodies.element[other]:
                    piece = bodies.owner(leg)
                    found.append(Bearing(piece.id, bodies.owner(other).id, piece.centre, "is spliced to it"))
    return found


def describe_spans(placement: Placement, truss_runs: set[int]) -> list[Span]:
    beams, bodies = placement.beams, placement.bodies
    ids = [bodies.building.elements[element].id for element in bodies.element.tolist()] + [GROUND]
    slabs: dict[int | None, dict[str, None]] = defaultdict(dict)
    for region in placement.regions.all:
        slabs[region.span][region.slab] = None
    chain_of = {span: chain for chain in beams.chains for span in chain}
    first_part = np.searchsorted(beams.part_span, np.arange(len(beams.stretches) + 1))
    starts, ends = (
        beams.part_ends[first_part[:-1], 0].tolist(),
        beams.part_ends[first_part[1:] - 1, 1].tolist(),
    )
    spans = []
    for number, stretch in enumerate(beams.stretches):
        parts: list[tuple[str, float, float]] = []
        for leg, start, end in stretch.parts:
            same = parts and parts[-1][0] == ids[leg]
            parts.append(
                (
                    ids[leg],
                    parts.pop()[1] if same else float(start - stretch.start),
                    float(end - stretch.start),
                )
            )
        left, right = stretch.left, stretch.right
        chain = chain_of.get(number, range(number, number + 1))
        spans.append(
            Span(
                tuple(parts),
                tuple(starts[number]),
                tuple(ends[number]),
                float(stretch.end - stretch.start),
                ids[left.target] if left else None,
                ids[right.target] if right else None,
                left is not None and (number > chain[0] or right is None),
                right is not None and (number < chain[-1] or left is None),
                tuple(beams.framed_at.get(number, ())),
                tuple(slabs.get(number, ())),
                stretch.bedded,
                stretch.run in truss_runs,
            )
        )
    return spans


def segmented(placement: Placement) -> list[Tiers]:
    """The columns and wall panels, in the order of their segments."""
    uprights = placement.uprights
    roles = (Role.COLUMN, Role.WALL)
    return [
        tiers for tiers in uprights.posts + uprights.walls if placement.bodies.owner(tiers.body).role in roles
    ]


def describe_segments(placement: Placement) -> list[Segment]:
    bodies = placement.bodies
    levels = [level.elevation for level in bodies.building.levels]
    found = segmented(placement)
    body = np.repeat([tiers.body for tiers in found], [len(tiers.heights) for tiers in found]).astype(
        np.int64
    )
    z = np.array([z for tiers in found for z in tiers.heights])
    xy = bodies.post_centres(body, z)
    walls = np.isin(body, [tiers.body for tiers in placement.uprights.walls])
    xy[walls] = (bodies.start + bodies.end)[body[walls]] / 2
    points = list(map(tuple, np.column_stack([xy, z]).tolist()))
    level = np.maximum(np.searchsorted(levels, z + SAME_FLOOR / 8) - 1, 0).tolist()
    segments, row = [], 0
    for tiers in found:
        element, piece = bodies.owner(tiers.body).id, int(bodies.piece[tiers.body])
        segments += [
            Segment(element, piece, points[at], points[at + 1], level[at], tiers.hanging)
            for at in range(row, row + tiers.count)
        ]
        row += tiers.count + 1
    return segments
