"""From mdspline's B-spline JSON, cut into edges, to Part shapes."""
import itertools
import math
from typing import Any, Dict, List

import FreeCAD
import Part

from . import fill
from .program import Json

UNFILLED = -1  # the group of all outlines without a fill; a filled shape is a group of its own


def is_whole(arc: Json) -> bool:
    return bool(arc["sweep"] > 2 * math.pi - 1e-6)


def edge(data: Json, scale: float) -> Any:
    points = [FreeCAD.Vector(*p) * scale for p in data["points"]]
    if "arc" in data:
        arc = data["arc"]
        center, normal = FreeCAD.Vector(*arc["center"]) * scale, FreeCAD.Vector(*arc["normal"])
        if is_whole(arc):
            return Part.Circle(center, normal, arc["radius"] * scale).toShape()
        middle = center + FreeCAD.Rotation(normal, math.degrees(arc["sweep"] / 2)).multVec(points[0] - center)
        return Part.Arc(points[0], middle, points[-1]).toShape()
    if len(points) == 2:
        return Part.LineSegment(*points).toShape()
    return spline(data, points).toShape()


def spline(data: Json, points: List[Any]) -> Any:
    knots = [(knot, len(list(repeats))) for knot, repeats in itertools.groupby(data["knots"])]
    curve = Part.BSplineCurve()
    curve.buildFromPolesMultsKnots(
        points, [count for _, count in knots], [knot for knot, _ in knots], False, data["degree"],
        data.get("weights", [1.0] * len(points)))
    return curve


def long_enough(edges: List[Json], scale: float) -> List[Json]:
    """OpenCASCADE takes points this close to be one, and has no edge between them."""
    return [e for e in edges if max(math.dist(p, e["points"][0]) for p in e["points"]) * scale > 1e-7]


def wires(shape: Json, scale: float) -> List[Any]:
    result = []
    for curve in shape["curves"]:
        edges = [edge(e, scale) for e in long_enough(curve["edges"], scale)]
        if edges:
            result.append(Part.Wire(edges))
    return result


def dots(shape: Json, scale: float) -> List[Any]:
    lone = [c["edges"][0]["points"] for c in shape["curves"] if c.get("closed") and len(c["edges"]) == 1]
    return [Part.Vertex(FreeCAD.Vector(*points[0]) * scale) for points in lone if points == [points[0]] * 2]


def layers(drawing: Json, make_faces: bool = True) -> Dict[str, Any]:
    """One shape for each layer, in mm. A filled shape follows its fill rule; other outlines nest by containment."""
    scale = drawing.get("unitInMillimetres", 1.0)
    groups: Dict[str, Dict[int, List[Any]]] = {}
    for number, shape in enumerate(drawing["shapes"]):
        group = number if "fill" in shape.get("style", {}) else UNFILLED
        groups.setdefault(shape.get("layer", ""), {}).setdefault(group, []).extend(
            wires(shape, scale) + dots(shape, scale))
    result = {}
    for name, layer in groups.items():
        parts = []
        for number, members in layer.items():
            rule = drawing["shapes"][number]["style"].get("fillRule", "nonzero") if number != UNFILLED else None
            filled = [make_faces and m.ShapeType == "Wire" and m.isClosed() for m in members]
            closed = list(itertools.compress(members, filled))
            parts += fill.faces(closed, rule) if closed else []
            parts += [member for member, is_filled in zip(members, filled) if not is_filled]
        result[name] = parts[0] if len(parts) == 1 else Part.makeCompound(parts)
    return result
