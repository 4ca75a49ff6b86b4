"""From Part shapes to mdspline's B-spline JSON, exactly."""
from typing import Any, List

import Part

from .program import Json, MdsplineError

ENDLESS = 1e50  # OpenCASCADE ends an infinite edge at a parameter far beyond this.


def spline(edge: Any) -> Json:
    if edge.LastParameter - edge.FirstParameter > ENDLESS:
        raise MdsplineError("An edge is endless, as an axis is. Leave it out of the selection.")
    converted = edge.toNurbs().Edges[0]
    first, last = converted.FirstParameter, converted.LastParameter
    curve = converted.Curve.copy()
    if isinstance(curve, Part.BezierCurve):  # Newer versions count it as converted already.
        curve = curve.toBSpline()
    if curve.isPeriodic() or first > curve.FirstParameter or last < curve.LastParameter:
        curve.segment(first, last)
    if curve.isPeriodic():
        curve.setNotPeriodic()
    return {
        "degree": curve.Degree, "knots": list(curve.KnotSequence),
        "points": [list(p) for p in curve.getPoles()], "weights": list(curve.getWeights()),
    }


def reverse(data: Json) -> Json:
    return {
        "degree": data["degree"], "knots": [-k for k in reversed(data["knots"])],
        "points": data["points"][::-1], "weights": data["weights"][::-1],
    }


def curve(wire: Any) -> Json:
    edges = [e for e in wire.OrderedEdges if not e.Degenerated]
    splines = [reverse(spline(e)) if e.Orientation == "Reversed" else spline(e) for e in edges]
    return {"closed": wire.isClosed(), "edges": splines}


def dot(vertex: Any) -> Json:
    return {"closed": True, "edges": [{"degree": 1, "knots": [0, 0, 1, 1], "points": [list(vertex.Point)] * 2}]}


def chains(edges: List[Any]) -> List[Any]:
    return [Part.Wire(chain) for chain in Part.sortEdges(edges)] if edges else []


def drawing(shapes: List[Any]) -> Json:
    """Each face becomes a filled shape with its holes. Other edges are chained into wires; lone vertices are dots."""
    filled, wires, loose, dots = [], [], [], []
    for shape in shapes:
        if shape.Solids:
            raise MdsplineError("A solid has no single outline. Select a face, a sketch or edges of it.")
        filled += [{"style": {"fill": "#000000", "fillRule": "evenodd"}, "curves": [curve(w) for w in face.Wires]}
                   for face in shape.Faces]
        used = {e.hashCode() for face in shape.Faces for e in face.Edges}
        for wire in shape.Wires:
            # A wire that branches has no one order, and is taken edge by edge.
            if wire.Edges and wire.Edges[0].hashCode() not in used and len(wire.OrderedEdges) == len(wire.Edges):
                wires.append(wire)
                used.update(e.hashCode() for e in wire.Edges)
        loose += [e for e in shape.Edges if e.hashCode() not in used and not e.Degenerated]
        ends = {v.hashCode() for e in shape.Edges for v in e.Vertexes}
        dots += [v for v in shape.Vertexes if v.hashCode() not in ends]
    outlines = [{"curves": [curve(w)]} for w in wires + chains(loose)] + [{"curves": [dot(v)]} for v in dots]
    if not filled and not outlines:
        raise MdsplineError("There are no edges in the selection. Select sketches, wires, faces or edges.")
    return {"format": "mdspline-bspline", "version": 1, "units": "mm", "shapes": filled + outlines}
