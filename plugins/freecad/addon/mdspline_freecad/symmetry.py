"""The axes about which a part is symmetric, and the points that mirror each other in them."""
import dataclasses
from typing import Any, Dict, FrozenSet, Iterator, List, Tuple

import FreeCAD
import Part
import numpy

from . import dual, relations
from .constraints import CENTRE, END, START, Chain, Element
from .dual import Dual
from .figure import Figure, Layout, Spot
from .relations import X, Y, Relation

MIRRORED = 0.9  # This share of an outline's length must have a twin, which allows for a notch.
OVERHANG = 0.05  # An axis reaches beyond its part by this share of it.
HORIZONTAL_AXIS, VERTICAL_AXIS = -1, -2  # These are Sketcher's numbers for its own.


@dataclasses.dataclass
class Mirror:
    axis: Element
    direction: List[Relation]  # This keeps a new axis level or upright.
    pairs: List[Relation]

    def is_new(self) -> bool:
        """Whether the axis must be drawn, and is none of the sketch's own."""
        return self.axis.is_construction

    def own_freedoms(self) -> int:
        """So many equations only put the axis in its place, and say nothing about the part."""
        return 2 - len(self.direction) if self.is_new() else 0


def marks(element: Element) -> Any:
    """The start, the middle and the end, as complex numbers. A circle has its centre for each."""
    geometry = element.geometry
    if element.kind == "point":
        points = [FreeCAD.Vector(geometry.X, geometry.Y)] * 3
    elif element.kind == "circle":
        points = [geometry.Center] * 3
    elif element.kind == "spline":
        poles = geometry.getPoles()
        points = [poles[0], sum(poles, FreeCAD.Vector()) / len(poles), poles[-1]]
    else:
        first, last = geometry.FirstParameter, geometry.LastParameter
        points = [geometry.value(parameter) for parameter in (first, (first + last) / 2, last)]
    return numpy.array([complex(point.x, point.y) for point in points])


def parts_of(chains: List[Chain]) -> List[List[Chain]]:
    """Each closed chain that lies in no other's box, followed by those that lie in its own."""
    boxes = [Part.makeCompound([e.geometry.toShape() for e in chain.elements]).BoundBox for chain in chains]
    parts: Dict[int, List[Chain]] = {}
    for k in sorted(range(len(chains)), key=lambda k: -boxes[k].DiagonalLength):
        holder = next((outer for outer in parts if boxes[outer].isInside(boxes[k])), None)
        if holder is not None:
            parts[holder].append(chains[k])
        elif chains[k].is_closed:
            parts[k] = [chains[k]]
    return list(parts.values())


class Search:
    """Looks for the mirrors of one part."""

    def __init__(self, figure: Figure, part: List[Chain], reach: float) -> None:
        self.figure = figure
        self.reach = reach
        self.outline = part[0].elements
        self.elements = [element for chain in part for element in chain.elements]
        self.marks = numpy.array([marks(element) for element in self.elements])

    def mirrors(self) -> List[Mirror]:
        """Tries the sketch's directions, and then those of the outline's longest line."""
        found = [mirror for way in (1j, 1 + 0j) for mirror in self.along(way)]
        longest = max((e for e in self.outline if e.kind == "line"), key=lambda e: e.size, default=None)
        if found or longest is None or relations.constant_coordinates(longest, self.reach):
            return found
        way = complex(longest.entry.x, longest.entry.y)
        return self.along(way * 1j) + self.along(way)

    def along(self, way: complex) -> List[Mirror]:
        turned = self.marks / way  # The axis now runs along x.
        across = turned[:len(self.outline)].imag
        level = (across.min() + across.max()) / 2
        twins = dict(self.twins(turned - 1j * level))
        lengths = [element.geometry.length() for element in self.outline]
        if sum(length for e, length in zip(self.outline, lengths) if e in twins) < MIRRORED * sum(lengths):
            return []
        mirror = self.mirror_at(way, level, turned.real)
        mirror.pairs = self.pairs(twins, mirror.axis)
        return [mirror]

    def twins(self, turned: Any) -> Iterator[Tuple[Element, Tuple[Element, bool]]]:
        """Yields each element that has an image, with that and whether it runs the other way."""
        for element, image in zip(self.elements, turned.conj()):
            for k in numpy.flatnonzero(abs(turned[:, 1] - image[1]) <= 2 * self.reach):
                other = self.elements[k]
                is_reversed = abs(turned[k, ::-1] - image).max() <= 2 * self.reach
                is_there = is_reversed or abs(turned[k] - image).max() <= 2 * self.reach
                is_as_round = element.kind != "circle" or abs(other.size - element.size) <= self.reach
                if other.kind == element.kind and is_there and is_as_round:
                    yield element, (other, is_reversed)
                    break

    def mirror_at(self, way: complex, level: float, along: Any) -> Mirror:
        if way in (1, 1j) and abs(level) <= self.reach:
            axis = line_between(0j, way)
            axis.number = HORIZONTAL_AXIS if way == 1 else VERTICAL_AXIS
            return Mirror(axis, [], [])
        radius = self.outline[0].size if self.outline[0].kind == "circle" else 0
        middle = (along.min() + along.max()) / 2
        half = max(along.max() - middle, radius, self.reach) * (1 + 2 * OVERHANG)
        axis = line_between(complex(middle - half, level) * way, complex(middle + half, level) * way)
        axis.is_construction = True
        return Mirror(axis, [relations.along_axis(axis, Y if way == 1 else X)] if way in (1, 1j) else [], [])

    def pairs(self, twins: Dict[Element, Tuple[Element, bool]], axis: Element) -> List[Relation]:
        """Centres come first, since a designer places holes and fillets by them."""
        spots = [((e, CENTRE), (twin, CENTRE)) for e, (twin, _) in twins.items() if e.kind in ("arc", "circle")]
        for element, (twin, is_reversed) in twins.items():
            if element.kind == "point":
                spots.append(((element, START), (twin, START)))
            elif element.kind != "circle" and not (element is twin and element.kind == "arc"):
                ends = (END, START) if is_reversed else (START, END)
                spots += [((element, START), (twin, ends[0])), ((element, END), (twin, ends[1]))]
        found: Dict[FrozenSet[Any], Relation] = {}
        for first, second in spots:
            key = frozenset(self.figure.points.get(spot, spot) for spot in (first, second))
            found.setdefault(key, on_line(first, axis) if len(key) == 1 else symmetric(first, second, axis))
        return [relation for relation in found.values() if not self.is_degenerate(relation)]

    def is_degenerate(self, relation: Relation) -> bool:
        """Sketcher cannot mirror two points that are in one place, as the centres of concentric arcs are."""
        if relation.kind != "Symmetric":
            return False
        (first, spot), (second, _), _ = relation.subjects
        return spot == CENTRE and (first.geometry.Center - second.geometry.Center).Length <= 4 * self.reach


def line_between(start: complex, end: complex) -> Element:
    ends = [FreeCAD.Vector(point.real, point.imag) for point in (start, end)]
    way = (ends[1] - ends[0]).normalize()
    return Element(Part.LineSegment(*ends), "line", way, way, abs(end - start))


def on_line(spot: Spot, axis: Element) -> Relation:
    return Relation("PointOnObject", (spot, axis), lambda at: [at.offset(at.point(spot), axis)])


def symmetric(first: Spot, second: Spot, axis: Element) -> Relation:
    def equations(layout: Layout) -> List[Dual]:
        points = layout.point(first), layout.point(second)
        across, way = dual.between(*points), layout.chord(axis)
        skew = (across[0] * way[0] + across[1] * way[1]) / dual.length(way)
        return [layout.offset(dual.middle(*points), axis), skew]
    return Relation("Symmetric", (first, second, axis), equations)


def mirrors_of(figure: Figure, reach: float) -> List[Mirror]:
    """Adds the numbers of each new axis to the figure."""
    parts = [part for part in parts_of(figure.chains) if part[0].elements[0].kind != "point"]
    mirrors = [mirror for part in parts for mirror in Search(figure, part, reach).mirrors()]
    for mirror in mirrors:
        if mirror.is_new():
            figure.add(mirror.axis)
    return mirrors
