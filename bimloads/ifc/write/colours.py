"""Colours products by styling their solids, which is what every viewer honours.

Geometry that products of different colours share stays with the first, and is copied for the others.
"""

import re
from collections.abc import Mapping

from bimloads.ifc.write.earlier import PREFIX
from bimloads.ifc.write.entities import Entities, string
from bimloads.ifc.write.step_file import StepFile, attributes, references, with_references
from bimloads.results.palette import NOT_STRUCTURAL, Swatch

DEEPEST = 40
_SHAPE = b"IFCPRODUCTDEFINITIONSHAPE"
_HAS_GLOBAL_ID = re.compile(rb"\w+\s*\(\s*'[\w$]{22}'")
_UNCOLOURED = (
    b"IFCREL",
    b"IFCPROPERTY",
    b"IFCSPACE",
    b"IFCOPENING",
    b"IFCSITE",
    b"IFCGRID",
    b"IFCANNOTATION",
)
_NOT_BODY = re.compile(
    rb"'(Axis|FootPrint|Box|Annotation|Profile|Plan|Clearance|Curve[23]D|CoG)'", re.IGNORECASE
)
_HAS_PARTS = re.compile(rb"BOOLEAN|SURFACEMODEL|BREP|CSGSOLID")
_FIRST_REFERENCE = re.compile(rb"\w+\s*\(\s*#(\d+)")


class Painter:
    def __init__(self, step: StepFile, entities: Entities) -> None:
        self.changes: dict[int, bytes | None] = {}
        self._step, self._entities = step, entities
        self._styles: dict[Swatch, str] = {}
        self._painted: dict[tuple[int, Swatch], int] = {}
        self._taken: set[int] = set()
        self._styled = self._by_first_reference(b"IFCSTYLEDITEM")
        self._colour_maps = self._by_first_reference(b"IFCINDEXEDCOLOURMAP")

    def paint(self, swatches: Mapping[int, Swatch]) -> None:
        """Parts take the colour of their whole, and all other products fade."""
        everything = dict(swatches)
        for number in self._step.of_class(b"IFCRELAGGREGATES"):
            whole, *parts = references(b",".join(attributes(self._step.entity(number)[1])[4:])) or [0]
            if whole in swatches:
                everything |= {part: swatches[whole] for part in parts if part not in swatches}
        for name, numbers in self._step.by_class.items():
            if not name.startswith(_UNCOLOURED) and _HAS_GLOBAL_ID.match(self._step.entity(numbers[0])[1]):
                everything.update((number, NOT_STRUCTURAL) for number in numbers if number not in everything)
        shapes = set(self._step.of_class(_SHAPE))
        for number, swatch in everything.items():
            text = self._step.entity(number)[1]
            if swaps := self._swaps([n for n in references(text) if n in shapes], swatch, ()):
                self.changes[number] = with_references(text, swaps)

    def _swaps(
        self, numbers: list[int], swatch: Swatch, trail: tuple[int, ...], alone: bool = False
    ) -> dict[int, int]:
        """Paints them all, and returns those that had to be copied."""
        swaps = {}
        for number in numbers:
            if (painted := self._paint(number, swatch, trail, alone)) != number:
                swaps[number] = painted
        return swaps

    def _paint(self, number: int, swatch: Swatch, trail: tuple[int, ...], alone: bool) -> int:
        """The entity that stands for `number` in this colour. `alone` forces a copy for a copied owner."""
        if (number, swatch) in self._painted and not alone:
            return self._painted[number, swatch]
        name, text = self._step.entity(number)
        if not name or number in trail or len(trail) > DEEPEST:
            return number
        copied = number in self._taken
        self._taken.add(number)
        children = _children(name, text)
        owned = copied and name in (_SHAPE, b"IFCREPRESENTATIONMAP")
        if children and (swaps := self._swaps(children, swatch, (*trail, number), owned)):
            text = with_references(text, swaps)
            if not copied:
                self.changes[number] = text
        painted = self._entities.copy(text) if copied else number
        # A representation may have only one owner, so its copies are not shared.
        if not (copied and name.endswith(b"REPRESENTATION")):
            self._painted[number, swatch] = painted
        if children is None or name == b"IFCMAPPEDITEM":
            self._style(painted, swatch, children is None)
        if self._styled and _HAS_PARTS.search(name):
            self._unstyle_parts(text, swatch)
        return painted

    def _style(self, item: int, swatch: Swatch, needed: bool) -> None:
        if item in self._styled or needed:
            text = f"IFCSTYLEDITEM(#{item},({self._style_of(swatch)}),$);".encode()
            if item in self._styled:
                self.changes.update(dict.fromkeys(self._styled[item], text))
            else:
                self._entities.copy(text)
        for colour_map in self._colour_maps.get(item, ()):
            self.changes[colour_map] = None

    def _unstyle_parts(self, text: bytes, swatch: Swatch) -> None:
        """The style of a shell or of a Boolean operand would show through that of the whole."""
        waiting, seen = references(text), set()
        while waiting:
            if (part := waiting.pop()) in seen:
                continue
            seen.add(part)
            for number in self._styled.get(part, ()):
                self.changes.setdefault(number, f"IFCSTYLEDITEM($,({self._style_of(swatch)}),$);".encode())
            name, inner = self._step.entity(part)
            waiting += references(inner) if _HAS_PARTS.search(name) else []

    def _style_of(self, swatch: Swatch) -> str:
        if swatch not in self._styles:
            add = self._entities.add
            colour = add(f"IFCCOLOURRGB($,{','.join(f'{share:.4f}' for share in swatch.rgb)})")
            look = add(
                f"IFCSURFACESTYLERENDERING({colour},{1 - swatch.opacity:.2f},$,$,$,$,$,$,.NOTDEFINED.)"
            )
            style = add(f"IFCSURFACESTYLE({string(PREFIX + swatch.label)},.BOTH.,({look}))")
            wrapped = self._entities.ifc2x3
            self._styles[swatch] = add(f"IFCPRESENTATIONSTYLEASSIGNMENT(({style}))") if wrapped else style
        return self._styles[swatch]

    def _by_first_reference(self, name: bytes) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        for number in self._step.of_class(name):
            if first := _FIRST_REFERENCE.match(self._step.entity(number)[1]):
                found.setdefault(int(first[1]), []).append(number)
        return found


def _children(name: bytes, text: bytes) -> list[int] | None:
    """None for a solid, which takes the style."""
    if name == _SHAPE:
        return references(text)
    if name.endswith(b"REPRESENTATION"):
        return [] if name != b"IFCSHAPEREPRESENTATION" or _NOT_BODY.search(text) else references(text)[1:]
    if name == b"IFCMAPPEDITEM":
        return references(text)[:1]
    return references(text)[1:] if name == b"IFCREPRESENTATIONMAP" else None
