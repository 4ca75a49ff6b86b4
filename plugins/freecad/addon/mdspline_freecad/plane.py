"""The plane in which some shapes lie, as the placement of a sketch on it."""
from typing import Any, List, Optional, Sequence

import FreeCAD
import Part

FLAT = 1e-6  # mm

# The normals of the top, the front and the right view, which a sketch faces if it can.
VIEWS = [FreeCAD.Vector(0, 0, 1), FreeCAD.Vector(0, -1, 0), FreeCAD.Vector(1, 0, 0)]


def seen_from(frame: Any, shape: Any) -> Any:
    """The shape in the coordinates of a placement."""
    return shape.transformed(frame.inverse().toMatrix())


def holds(frame: Any, shape: Any) -> bool:
    box = seen_from(frame, shape).BoundBox
    return bool(max(abs(box.ZMin), abs(box.ZMax)) <= FLAT)


def facing(normal: Any, point: Any) -> Any:
    """The placement whose x is level, and whose origin is the nearest point of the plane to the world's."""
    view = next(view for view in VIEWS if abs(view.dot(normal)) > FLAT)
    if view.dot(normal) < 0:
        normal = normal.negative()
    across = VIEWS[0].cross(normal)
    if across.Length < FLAT:
        across = FreeCAD.Vector(1, 0, 0)
    return FreeCAD.Placement(normal * normal.dot(point), FreeCAD.Rotation(across, FreeCAD.Vector(), normal, "ZXY"))


def of(shapes: List[Any], preferred: Sequence[Any] = ()) -> Optional[Any]:
    """The first of the preferred placements that holds the shapes, or another that does. None if they are not flat."""
    whole = Part.makeCompound(shapes)
    if not whole.Vertexes:
        return None
    point = whole.Vertexes[0].Point
    for frame in [*preferred, *(facing(view, point) for view in VIEWS)]:
        if holds(frame, whole):
            return frame
    found = whole.findPlane()
    if found is not None:
        return facing(found.Axis, point)
    # A straight line lies in many planes, of which the upright one is taken.
    across = VIEWS[0].cross(max((vertex.Point - point for vertex in whole.Vertexes), key=lambda way: way.Length))
    if across.Length > FLAT and holds(facing(across.normalize(), point), whole):
        return facing(across, point)
    return None
