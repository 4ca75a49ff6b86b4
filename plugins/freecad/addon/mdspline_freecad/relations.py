"""What a designer would have said of a figure, as far as it holds or nearly does."""
import dataclasses
import math
from typing import Any, Callable, Iterator, List, Sequence, Tuple, TypeVar

import Sketcher

from . import dual
from .constraints import CENTRE, END, START, Element
from .dual import Dual
from .figure import SAME, Figure, Layout, Spot, end_of, handle_of

# These angles say what may have been meant. Whether it can be had within the tolerance is for snapping to find.
SMOOTH = math.radians(5)  # The compactor takes the same for no corner.
LEVEL = math.radians(0.25)
PARALLEL = math.radians(0.02)  # It is narrow, since among many lines some are parallel by chance.
ALIKE = 1e-3  # of a size; a hole and one with clearance differ by more

X, Y = 0, 1
Item = TypeVar("Item")


@dataclasses.dataclass(eq=False)
class Relation:
    """A constraint of Sketcher's, with the quantities that it holds at 0. A dimension holds one as it is."""
    kind: str
    subjects: Sequence[Any]  # Each is an element or a spot.
    equations: Callable[[Layout], List[Dual]]

    def constraint(self, *value: float) -> Any:
        arguments = []
        for subject in self.subjects:
            arguments += [subject.number] if isinstance(subject, Element) else [subject[0].number, subject[1]]
        return Sketcher.Constraint(self.kind, *arguments, *value)


def tangent(first: Spot, second: Spot) -> Relation:
    """It makes the ends coincide as well."""
    def turn(layout: Layout) -> List[Dual]:
        reversal = Dual(math.pi if first[1] == second[1] else 0)
        return [dual.wrapped(layout.direction(*second) - layout.direction(*first) + reversal, 2 * math.pi)]
    # Sketcher finds a spline's direction only at a point that is the spline's own, and takes the first for both.
    return Relation("Tangent", (second, first) if second[0].kind == "spline" else (first, second), turn)


def coincident(first: Spot, second: Spot) -> Relation:
    return Relation("Coincident", (first, second), lambda at: list(dual.between(at.point(first), at.point(second))))


def along_axis(line: Element, coordinate: int) -> Relation:
    """It keeps one coordinate the same along a line."""
    return Relation(("Vertical", "Horizontal")[coordinate], [line], lambda at: [at.chord(line)[coordinate]])


def aligned(first: Spot, second: Spot, coordinate: int) -> Relation:
    return Relation(("Vertical", "Horizontal")[coordinate], (first, second),
                    lambda at: [at.point(second)[coordinate] - at.point(first)[coordinate]])


def squared(first: Element, second: Element) -> Relation:
    kind = "Parallel" if abs(first.entry.dot(second.entry)) > 0.5 else "Perpendicular"
    return Relation(kind, (first, second),
                    lambda at: [dual.wrapped(at.direction(second) - at.direction(first), math.pi / 2)])


def equal(first: Element, second: Element) -> Relation:
    def size(layout: Layout, element: Element) -> Dual:
        return dual.length(layout.chord(element)) if element.kind == "line" else layout.radius(element)
    return Relation("Equal", (first, second), lambda at: [size(at, second) - size(at, first)])


def clusters(items: Sequence[Item], key: Callable[[Item], float],
             width: Callable[[float], float]) -> Iterator[List[Item]]:
    """Yields the items whose keys are within a width of the least of them, each time in the order that they had."""
    keys = [key(item) for item in items]
    cluster: List[int] = []
    for index in sorted(range(len(items)), key=keys.__getitem__):
        if cluster and keys[index] - keys[cluster[0]] > width(keys[cluster[0]]):
            yield [items[k] for k in sorted(cluster)]
            cluster = []
        cluster.append(index)
    if cluster:
        yield [items[k] for k in sorted(cluster)]


def neighbours(cluster: List[Item]) -> Iterator[Tuple[Item, Item]]:
    return zip(cluster, cluster[1:])


def of_kind(figure: Figure, *kinds: str) -> List[Element]:
    return [element for element in figure.elements if element.kind in kinds]


def has_direction(spot: Spot) -> bool:
    """Sketcher takes a spline's direction from its handle, which may have no length."""
    element, end = spot
    if element.kind != "spline":
        return True
    return bool((element.geometry.getPole(handle_of(element, end) + 1) - end_of(element, end)).Length > 10 * SAME)


def tangents(layout: Layout) -> List[Relation]:
    found = [
        tangent(first, second) for first, second in layout.figure.joints
        if first[0] is not second[0] and not first[0].kind == second[0].kind == "line"
        and has_direction(first) and has_direction(second)
    ]
    return [relation for relation in found if abs(relation.equations(layout)[0].value) <= SMOOTH]


def constant_coordinates(line: Element, reach: float) -> List[int]:
    """Has the coordinate that is about the same all along a line, if one is."""
    most = min(LEVEL, 2 * reach / line.size)
    return [coordinate for coordinate in (X, Y) if abs(line.entry[coordinate]) <= most]


def level_and_upright(figure: Figure, reach: float) -> List[Relation]:
    return [along_axis(line, k) for line in of_kind(figure, "line") for k in constant_coordinates(line, reach)]


def parallel_and_square(figure: Figure, reach: float) -> List[Relation]:
    def slant(line: Element) -> float:
        return math.atan2(line.entry.y, line.entry.x) % (math.pi / 2)
    slanted = [line for line in of_kind(figure, "line") if not constant_coordinates(line, reach)]
    return [squared(*pair) for lines in clusters(slanted, slant, lambda _: PARALLEL) for pair in neighbours(lines)]


def by_centre(elements: List[Element], coordinate: int, reach: float) -> Iterator[List[Element]]:
    return clusters(elements, lambda element: element.geometry.Center[coordinate], lambda _: reach)


def by_size(elements: List[Element], reach: float) -> Iterator[List[Element]]:
    return clusters(elements, lambda element: element.size, lambda size: min(reach, ALIKE * size))


def concentric(figure: Figure, reach: float) -> List[Relation]:
    columns = by_centre(of_kind(figure, "arc", "circle"), X, reach)
    places = [place for column in columns for place in by_centre(column, Y, reach)]
    return [coincident((first, CENTRE), (second, CENTRE)) for place in places for first, second in neighbours(place)]


def equal_radii(figure: Figure, reach: float) -> List[Relation]:
    """A hole that is as round as a fillet is so by chance."""
    alike = [cluster for kind in ("arc", "circle") for cluster in by_size(of_kind(figure, kind), reach)]
    return [equal(*pair) for cluster in alike for pair in neighbours(cluster)]


def aligned_holes(figure: Figure, reach: float) -> List[Relation]:
    """Only holes of one size are taken for a pattern."""
    return [
        aligned((first, CENTRE), (second, CENTRE), coordinate)
        for holes in by_size(of_kind(figure, "circle"), reach) for coordinate in (X, Y)
        for row in by_centre(holes, coordinate, reach) for first, second in neighbours(row)
    ]


def equal_lengths(figure: Figure, smooth: List[Relation]) -> List[Relation]:
    """A line beside a fillet is left out, since its length is only what the fillet leaves of an edge."""
    rounded = {spot for relation in smooth for spot in relation.subjects}
    sharp = [line for line in of_kind(figure, "line") if not {(line, START), (line, END)} & rounded]
    return [equal(*pair) for cluster in by_size(sharp, SAME) for pair in neighbours(cluster)]
