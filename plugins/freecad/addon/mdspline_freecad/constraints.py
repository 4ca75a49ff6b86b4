"""The constraints that hold among a sketch's elements as they lie."""
import dataclasses
from typing import Any, Iterator, List, Optional, Tuple

import Sketcher

START, END, CENTRE = 1, 2, 3  # Sketcher's names for the points of an element
EXACT = 1e-9  # in radians, or as a share of a length


@dataclasses.dataclass(eq=False)
class Element:
    """An edge as Sketcher holds it, with the directions in which its outline enters and leaves it."""
    geometry: Any
    kind: str  # line, arc, circle, spline or point
    entry: Any = None
    exit: Any = None
    size: float = 0.0  # a line's length, or a radius
    is_reversed: bool = False  # Sketcher's arcs run anticlockwise, whichever way their outline does.
    number: int = -1  # in the sketch
    is_construction: bool = False

    def sweep(self) -> float:
        """The angle that an arc covers."""
        return float(self.geometry.LastParameter - self.geometry.FirstParameter)

    def first_end(self) -> Tuple[int, int]:
        return self.number, END if self.is_reversed else START

    def last_end(self) -> Tuple[int, int]:
        return self.number, START if self.is_reversed else END


@dataclasses.dataclass
class Chain:
    elements: List[Element]
    is_closed: bool

    def joints(self) -> Iterator[Tuple[Element, Element]]:
        yield from zip(self.elements, self.elements[1:])
        if self.is_closed and self.elements[0].kind not in ("circle", "point"):
            yield self.elements[-1], self.elements[0]


def is_tangent(before: Element, after: Element) -> bool:
    if before is after or before.kind == after.kind == "line":
        return False
    return bool((before.exit - after.entry).Length <= 100 * EXACT)


def at_joints(chains: List[Chain], with_tangents: bool) -> List[Any]:
    """A tangent constraint between two ends makes them coincide as well."""
    found = []
    for chain in chains:
        for before, after in chain.joints():
            kind = "Tangent" if with_tangents and is_tangent(before, after) else "Coincident"
            found.append(Sketcher.Constraint(kind, *before.last_end(), *after.first_end()))
    return found


def level_and_upright(elements: List[Element]) -> List[Any]:
    found = []
    for line in (element for element in elements if element.kind == "line"):
        if abs(line.entry.y) <= EXACT:
            found.append(Sketcher.Constraint("Horizontal", line.number))
        elif abs(line.entry.x) <= EXACT:
            found.append(Sketcher.Constraint("Vertical", line.number))
    return found


def equal(elements: List[Element], kinds: Tuple[str, ...]) -> List[Any]:
    """Ties each element of some kinds to the first that has its size."""
    found = []
    first: Optional[Element] = None
    for element in sorted((e for e in elements if e.kind in kinds), key=lambda e: e.size):
        if first is not None and element.size - first.size <= EXACT * first.size:
            found.append(Sketcher.Constraint("Equal", first.number, element.number))
        else:
            first = element
    return found
