"""Turns columns of numbers into the checks of many members at once."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import repeat

import numpy as np

from bimloads.checks.outcomes import LIMIT, not_checked
from bimloads.checks.steel.capacities import Capacity
from bimloads.checks.steel.member import Member
from bimloads.checks.steel.rating import Rating
from bimloads.checks.steel.tables import greatest_of_each, objects
from bimloads.display import UNITS, Display, number
from bimloads.results.bulk import in_bulk
from bimloads.results.checks import Check
from bimloads.standards.aisc360.material import SPECIFICATION
from bimloads.units import Bools, Floats, Ints


class Sheet:
    def __init__(
        self, members: Sequence[Member], capacities: Sequence[Capacity], rating: Rating, display: Display
    ) -> None:
        self.members, self.capacities, self.rating, self.display = members, capacities, rating, display
        self.checks: list[list[Check]] = [[] for _ in members]

    def governing_states(self, id_: str, applies: Bools, ratios: Floats) -> tuple[Ints, Ints]:
        """The worst state of each member, and its piece."""
        pieces = self.rating.bars.states.piece
        rows = self._governing(id_, self.rating.bars.pieces.member[pieces], applies, ratios)
        return rows, pieces[rows]

    def governing_pieces(self, id_: str, applies: Bools, ratios: Floats) -> Ints:
        return self._governing(id_, self.rating.bars.pieces.member, applies, ratios)

    def capacities_of(self, pieces: Ints) -> list[Capacity]:
        return [self.capacities[owner] for owner in self.rating.bars.pieces.member[pieces].tolist()]

    def texts(self, template: str, *columns: tuple[Floats, str]) -> list[str]:
        """Fills the template once for each row. A column is its values in N, m and Pa, and their unit."""
        return list(map(template.format, *(self._column(values, unit) for values, unit in columns)))

    def add(
        self,
        id_: str,
        pieces: Ints,
        amounts: tuple[Floats, Floats, str],
        clauses: str | Iterable[str],
        combinations: Iterable[str],
        equations: Iterable[str],
        assumptions: Iterable[tuple[str, ...]] | None = None,
        required: Iterable[str] | None = None,
    ) -> None:
        """`amounts` is the demands, the capacities, which are above zero, and their unit."""
        table, (demands, capacities, unit) = self.rating.bars.pieces, amounts
        size = UNITS[unit][0] if unit else 1.0
        owners = table.member[pieces].tolist()
        general = [self.members[owner].assumptions for owner in owners]
        cited = cache(f"{SPECIFICATION} {{}}".format)
        checks = in_bulk(
            Check,
            id=repeat(id_),
            clause=repeat(cited(clauses)) if isinstance(clauses, str) else map(cited, clauses),
            status=map(("fail", "pass").__getitem__, (demands <= capacities * LIMIT).tolist()),
            demand=(demands / size).round(5).tolist(),
            capacity=(capacities / size).round(5).tolist(),
            unit=repeat(unit),
            ratio=(demands / capacities).tolist(),
            combination=combinations,
            equation=equations,
            location=table.location[pieces],
            assumptions=general if assumptions is None else map(cache(tuple.__add__), general, assumptions),
            required=required or repeat(""),
            reason=repeat(""),
        )
        for owner, check in zip(owners, checks, strict=True):
            self.checks[owner].append(check)

    def refuse(self, id_: str, owners: Ints, reason: str = "") -> None:
        for owner in owners.tolist():
            objections = self.capacities[owner].objections
            why = reason or objections.get(id_) or next(iter(objections.values()))
            self.checks[owner].append(not_checked(id_, why, SPECIFICATION))

    def _governing(self, id_: str, owners: Ints, applies: Bools, ratios: Floats) -> Ints:
        rows = np.flatnonzero(applies)
        rows = rows[greatest_of_each(owners[rows], ratios[rows])]
        covered = ~np.isnan(ratios[rows])
        self.refuse(id_, owners[rows[~covered]])
        return rows[covered]

    def _column(self, values: Floats, unit: str) -> list[str]:
        """Rounding first leaves few distinct numbers to write."""
        si, _, us = UNITS.get(unit, (1.0, "", 1.0))
        shown = values / (us if self.display.us else si)
        scale = 10.0 ** np.select([np.abs(shown) >= size for size in (1000, 100, 10, 0.1)], [0, 1, 2, 3], 5)
        distinct, position = np.unique(np.round(shown * scale) / scale, return_inverse=True)
        suffix = f" {self.display.unit(unit)}".rstrip()
        return objects(number(value) + suffix for value in distinct.tolist())[position].tolist()
