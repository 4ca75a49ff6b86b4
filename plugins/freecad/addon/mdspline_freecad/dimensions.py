"""Driving dimensions, in the order in which a designer would give them.

Each place is measured from the sketch's origin, so that changing one moves nothing else. An edge is placed as a line,
and not by the points where its fillets start, so that it stays when their radius changes.
"""
import math
from typing import Dict, List

from .constraints import CENTRE, END, START, Element
from .dual import Dual
from .figure import SAME, Layout, Spot
from .relations import X, Y, Relation

ROOT = Element(None, "point", number=-1), START
ROUND_ANGLE = math.radians(15)
NEARLY_HALF_A_TURN = math.radians(170)  # Such an arc ends a slot, and is no fillet.


def coordinate_of(spot: Spot, coordinate: int) -> Relation:
    return Relation(("DistanceX", "DistanceY")[coordinate], [spot], lambda at: [at.point(spot)[coordinate]])


def places(spots: List[Spot]) -> List[Relation]:
    return [coordinate_of(spot, coordinate) for spot in spots for coordinate in (X, Y)]


def size_of(element: Element) -> Relation:
    if element.kind == "circle":
        return Relation("Diameter", [element], lambda at: [at.radius(element) * Dual(2)])
    return Relation("Radius", [element], lambda at: [at.radius(element)])


def of_line(line: Element, layout: Layout, is_rounded: bool) -> List[Relation]:
    """A slanted line between corners is left to those, unless its angle is a round one."""
    for coordinate in X, Y:
        if abs(layout.chord(line)[coordinate].value) <= SAME:
            return [coordinate_of((line, START), coordinate)]
    angle = Relation("Angle", [line], lambda at: [at.direction(line)])
    if not is_rounded:
        return [angle] if abs(math.remainder(layout.direction(line).value, ROUND_ANGLE)) < 1e-5 else []
    origin = Dual(0), Dual(0)
    offset = layout.offset(origin, line).value
    if abs(offset) < 1e-3 * line.size:  # Sketcher's distance has no sign, and so no slope at 0.
        return [angle]
    side = Dual(math.copysign(1, offset))
    return [angle, Relation("Distance", (ROOT, line), lambda at: [at.offset(origin, line) * side])]


def of_features(layout: Layout, smooth: List[Relation]) -> List[Relation]:
    """Those of holes, fillets and edges."""
    elements = layout.figure.elements
    rounded = {element for relation in smooth for element, _ in relation.subjects}
    circles = [element for element in elements if element.kind == "circle"]
    arcs = [element for element in elements if element.kind == "arc"]
    lines = sorted((element for element in elements if element.kind == "line"), key=lambda line: -round(line.size, 3))
    slot_ends = [arc for arc in arcs if arc.sweep() > NEARLY_HALF_A_TURN]
    return [
        *(size_of(element) for element in circles + arcs),
        *places([(element, CENTRE) for element in circles + slot_ends]),
        *(dimension for line in lines for dimension in of_line(line, layout, line in rounded)),
    ]


def of_points(elements: List[Element]) -> List[Relation]:
    """These can take every freedom that is left, but for those inside a spline."""
    ends: Dict[str, List[int]] = {"point": [START], "circle": []}
    spots = [(element, end) for element in elements for end in ends.get(element.kind, [START, END])]
    return places(spots + [(element, CENTRE) for element in elements if element.kind == "arc"])
