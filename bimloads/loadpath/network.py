"""The load path as a linear system.

With b the load put on the stations and f the flow in the links, the stations hold b + landing f, and
f = drawn (b + landing f). Mutual support is then no special case.
"""

from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from bimloads.geometry.tables import as_table
from bimloads.loadpath.carried.carry import Covering, carry
from bimloads.loadpath.foot import Foot
from bimloads.loadpath.placement import Placement
from bimloads.loadpath.stations import ELSEWHERE, Links, Shares, joined, wholly
from bimloads.loadpath.tributary.lumps import cut_by_regions, lump_areas
from bimloads.units import Bools, Floats, Ints


class Network:
    def __init__(self, placement: Placement, foot: Foot, links: Links) -> None:
        self.placement = placement
        bodies, regions = placement.bodies, placement.regions
        carried, coverings = carry(placement, foot, links)
        self.links = links.all
        self.size = placement.stations.count
        table = as_table(((k.element, k.target, *k.point, k.assumed, k.returns) for k in self.links), 7)
        self.element: Ints = table[:, 0].astype(np.int64)
        target = table[:, 1].astype(np.int64)
        self.assumed: Bools = table[:, 5] > 0
        self.returns: Bools = table[:, 6] > 0
        self.support: Ints = target.copy()  # an element, EARTH or NOWHERE
        self.support[target >= 0] = bodies.element[target[target >= 0]]
        elsewhere = np.flatnonzero(target == ELSEWHERE)
        self.support[elsewhere] = np.array([self.links[number].support for number in elsewhere])
        stacked = np.array(
            [number for number in elsewhere if self.support[number] in carried], dtype=np.int64
        )
        hosts = np.array([carried[host] for host in self.support[stacked].tolist()], dtype=np.int64)
        passing, landing = placement.place(target, table[:, 2:5])
        covering, spread = self._cover(coverings)
        count = len(self.links)
        drawn = joined(links.drawn)
        self.drawn = drawn.matrix(self.size, count).T.tocsr()
        # What a lintel takes leaves the wall's station, to come back at the lintel's ends.
        taken = drawn.where(self.returns[drawn.item])
        taken = taken._replace(share=np.full(len(taken.item), -1.0))
        self.landing = joined([landing, spread, wholly(stacked, hosts), taken]).matrix(self.size, count)
        self.passing = passing.matrix(len(regions.all), count)  # through regions, as concentrated load
        self.covering = covering.matrix(len(regions.all), count)  # through regions, as area load
        own = joined(
            [placement.own_weight(), wholly(*np.array(list(carried.items()), np.int64).reshape(-1, 2).T)]
        )
        elements = len(bodies.building.elements)
        total = np.bincount(own.item, own.share, elements)
        self.own_weight = own._replace(share=own.share / total[own.item]).matrix(self.size, elements)
        self.has_stations: Bools = total > 0

    def flows(self, loads: Floats | sparse.csr_array, trusted_only: bool = False) -> Floats:
        """In each link, from the load put on each station. With `trusted_only`, assumed links carry none."""
        drawn = self.drawn @ loads
        drawn = drawn.toarray() if sparse.issparse(drawn) else drawn
        if not self.links:
            return drawn
        if trusted_only:
            return self._factorised(~self.assumed).solve(drawn * ~self.assumed[:, None])
        return self._solver.solve(drawn)

    @cached_property
    def _solver(self) -> SuperLU:
        return self._factorised(np.ones(len(self.links), dtype=bool))

    def _factorised(self, open_links: Bools) -> SuperLU:
        onward = self.drawn @ self.landing
        if self.returns.any():
            # A lintel does not take again what it has just handed back.
            handed_back = self.returns | np.isin(self.element, self.support[self.returns])
            onward -= sparse.diags_array(self.returns * 1.0) @ onward @ sparse.diags_array(handed_back * 1.0)
        onward = sparse.diags_array(open_links * 1.0) @ onward
        return splu((sparse.eye_array(len(self.links)) - onward).tocsc())

    def _cover(self, coverings: list[Covering]) -> tuple[Shares, Shares]:
        regions, parts = self.placement.regions, []
        for link, slab, outline in coverings:
            _, region, shapes = cut_by_regions(regions, slab, np.array([outline]))
            if not len(region):
                region = np.array([regions.of_slab[slab].start])
                shapes = regions.shape[region]
            areas = np.array([shape.area for shape in shapes])
            parts.append((Shares(np.full(len(region), link), region, areas / areas.sum()), shapes))
        covering = joined([shares for shares, _ in parts])
        shapes = np.concatenate([np.zeros(0, dtype=object), *(shapes for _, shapes in parts)])
        spread = lump_areas(regions, self.placement.stations, covering.place, shapes)
        return covering, spread.of(covering.item, covering.share)
