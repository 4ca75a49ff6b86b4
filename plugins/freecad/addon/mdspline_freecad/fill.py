"""From closed wires to the faces that they fill."""
from collections import Counter
from typing import Any, List, Optional, Tuple

import FreeCAD
import Part

Polyline = List[Tuple[float, float]]
FINENESS = 1e-4  # of the polylines that stand in for edges when windings are counted, as a share of an edge's length


def faces(closed: List[Any], rule: Optional[str]) -> List[Any]:
    """Fills by 'nonzero' or 'evenodd', or without a rule by containment. Wires that cannot be filled are returned."""
    for method in (nested, by_rule) if rule is None or len(closed) == 1 else (by_rule,):
        try:
            made = method(closed, rule)
            if made and all(face.isValid() for face in made):
                return made
        except (Part.OCCError, RuntimeError, ValueError):
            continue
    FreeCAD.Console.PrintWarning(
        f"mdspline: {len(closed)} closed outlines cross, graze each other or are not flat, and stay wires\n")
    return closed


def nested(closed: List[Any], _: Optional[str]) -> List[Any]:
    # Of a wire that crosses itself, newer versions keep one loop, and cut the rest off the wire that they were given.
    made = Part.makeFace([wire.copy() for wire in closed], "Part::FaceMakerBullseye")
    is_whole = made.Length >= (1 - FINENESS) * sum(wire.Length for wire in closed)
    return list(made.Faces) if is_whole else []


def by_rule(closed: List[Any], rule: Optional[str]) -> List[Any]:
    """Cuts the plane into cells along the wires, keeps those that the rule fills, and drops the edges between them."""
    whole = Part.makeCompound(closed)
    plane = whole.findPlane()
    if rule is None or plane is None:
        return []
    box = whole.BoundBox
    sheet = Part.Face(Part.Wire(Part.makeCircle(box.DiagonalLength, plane.projectPoint(box.Center), plane.Axis)))
    # Dropping the coordinate that the plane faces most keeps every winding number, up to one sign for all.
    axes = sorted(range(3), key=lambda axis: abs(plane.Axis[axis]))[:2]
    outlines = traced(whole, axes)

    def is_filled(cell: Any) -> bool:
        if cell.Area <= (FINENESS * cell.Length) ** 2:  # a sliver has no point that is clearly inside
            return False
        x, y = inside(traced(cell, axes))
        winding = sum(direction for at, direction in crossings(outlines, y) if at > x)
        return bool(winding % 2 if rule == "evenodd" else winding)

    cells = list(filter(is_filled, sheet.generalFuse(whole.Edges)[1][0]))
    sides = [edge for cell in cells for edge in cell.Edges]
    uses = Counter(edge.hashCode() for edge in sides)
    border = [edge for edge in sides if uses[edge.hashCode()] == 1]
    if len(border) == len(sides):
        return cells
    return list(filter(is_filled, sheet.generalFuse(border)[1][0]))


def traced(shape: Any, axes: List[int]) -> List[Polyline]:
    """A polyline for each edge, in the direction of its wire. OpenCASCADE can hang on tracing a whole wire."""
    polylines = []
    for edge in shape.Edges:
        points = [(p[axes[0]], p[axes[1]]) for p in edge.discretize(QuasiDeflection=FINENESS * edge.Length)]
        polylines.append(points[::-1] if edge.Orientation == "Reversed" else points)
    return polylines


def crossings(polylines: List[Polyline], y: float) -> List[Tuple[float, int]]:
    """Where the polylines cross a level line, from left to right, each with 1 for upward or -1 for downward."""
    return sorted(
        (x0 + (x1 - x0) * (y - y0) / (y1 - y0), 1 if y1 > y0 else -1)
        for points in polylines for (x0, y0), (x1, y1) in zip(points, points[1:]) if (y0 <= y) != (y1 <= y))


def inside(boundary: List[Polyline]) -> Tuple[float, float]:
    """A point well within a cell: the middle of its widest stretch along a level line that passes no vertex."""
    levels = sorted(y for points in boundary for _, y in points)
    _, y = max((high - low, (low + high) / 2) for low, high in zip(levels, levels[1:]))
    edges = [at for at, _ in crossings(boundary, y)]
    _, x = max((right - left, (left + right) / 2) for left, right in zip(edges[::2], edges[1::2]))
    return x, y
