"""From mdspline's B-spline JSON, cut into edges, to a constrained Sketch."""
import math
from typing import Any, List, Optional

import FreeCAD
import Part

from . import constraints, design, labels, to_part
from .attachment import Attachment
from .constraints import Chain, Element
from .program import Json, MdsplineError

# Sketcher's solver takes a time that grows with about the cube of the number of elements.
MOST_ELEMENTS = 1500
EFFORT = 6000  # the elements, times the trials that are spent on finding the constraints that follow from others
STILL = 1e-6  # mm; the solver must move nothing by more


def element_of(data: Json, scale: float) -> Element:
    points = [FreeCAD.Vector(*point[:2]) * scale for point in data["points"]]
    entry = next(point - points[0] for point in points if point != points[0]).normalize()
    leaving = next(points[-1] - point for point in reversed(points) if point != points[-1]).normalize()
    if "arc" in data:
        arc = data["arc"]
        circle = Part.Circle(FreeCAD.Vector(*arc["center"][:2]) * scale, FreeCAD.Vector(0, 0, 1), arc["radius"] * scale)
        if to_part.is_whole(arc):
            return Element(circle, "circle", size=circle.Radius)
        is_reversed = arc["normal"][2] < 0
        to_start = points[-1 if is_reversed else 0] - circle.Center
        start = math.atan2(to_start.y, to_start.x)
        geometry = Part.ArcOfCircle(circle, start, start + arc["sweep"])
        return Element(geometry, "arc", entry, leaving, circle.Radius, is_reversed)
    if len(points) == 2:
        return Element(Part.LineSegment(*points), "line", entry, leaving, (points[1] - points[0]).Length)
    return Element(to_part.spline(data, points), "spline", entry, leaving)


def chains_of(shapes: List[Json], scale: float) -> List[Chain]:
    chains = []
    for shape in shapes:
        for curve in shape["curves"]:
            elements = [element_of(edge, scale) for edge in to_part.long_enough(curve["edges"], scale)]
            if elements:
                chains.append(Chain(elements, curve.get("closed", False)))
        for dot in to_part.dots(shape, scale):
            chains.append(Chain([Element(Part.Point(FreeCAD.Vector(dot.X, dot.Y)), "point")], False))
    return chains


def marks(geometry: Any) -> List[Any]:
    """Points that all stay in place only if the geometry does."""
    if isinstance(geometry, Part.Point):
        return [FreeCAD.Vector(geometry.X, geometry.Y)]
    if isinstance(geometry, Part.BSplineCurve):
        return list(geometry.getPoles())
    first, last = geometry.FirstParameter, geometry.LastParameter
    return [geometry.value(parameter) for parameter in (first, (first + last) / 2, last)]


def has_moved(sketch: Any, elements: List[Element]) -> bool:
    return any((before - after).Length > STILL for element, geometry in zip(elements, sketch.Geometry)
               for before, after in zip(marks(element.geometry), marks(geometry)))


class Solver:
    """Keeps those constraints that a sketch solves in place, with none that follows from the others."""

    def __init__(self, sketch: Any, elements: List[Element]) -> None:
        self.sketch = sketch
        self.elements = elements
        self.kept: List[Any] = []
        self.trials_left = EFFORT // len(elements)
        sketch.addGeometry([element.geometry for element in elements])

    def accepts(self, more: List[Any]) -> bool:
        self.sketch.Constraints = self.kept + more
        # Only newer versions tell of a constraint of which a part is redundant.
        is_solved = self.sketch.solve() == 0 and not getattr(self.sketch, "PartiallyRedundantConstraints", [])
        if has_moved(self.sketch, self.elements):
            self.sketch.Constraints = []
            self.sketch.Geometry = [element.geometry for element in self.elements]
            return False
        if is_solved:
            self.kept += more
        return is_solved

    def offer(self, more: List[Any]) -> None:
        """Finds the constraints that are refused by halving. An earlier one goes before a later one."""
        if not more or self.trials_left == 0:
            return
        self.trials_left -= 1
        if not self.accepts(more) and len(more) > 1:
            self.offer(more[:len(more) // 2])
            self.offer(more[len(more) // 2:])


def constrain(sketch: Any, chains: List[Chain]) -> None:
    """Finds the plainest constraints by trial. It is slow, but has only what the solver itself accepts."""
    elements = [element for chain in chains for element in chain.elements]
    for number, element in enumerate(elements):
        element.number = number
    solver = Solver(sketch, elements)
    if not any(solver.accepts(constraints.at_joints(chains, with_tangents)) for with_tangents in (True, False)):
        raise MdsplineError("FreeCAD's solver cannot hold these outlines in place. Try a larger tolerance.")
    solver.offer(constraints.level_and_upright(elements))
    solver.offer(constraints.equal(elements, ("arc", "circle")))
    solver.offer(constraints.equal(elements, ("line",)))
    solver.accepts([])  # The last that were tried may have been refused.


def takes(sketch: Any, plan: design.Design) -> bool:
    """Fills a sketch, and solves it only once, since that takes most of the time. Leaves it empty if that fails."""
    for is_construction in False, True:
        geometry = [element.geometry for element in plan.elements if element.is_construction == is_construction]
        if geometry:
            sketch.addGeometry(geometry, is_construction)
    sketch.recompute()  # The curves are in place already. With constraints, newer versions would solve twice for this.
    sketch.addConstraint(plan.constraints)  # Setting the property would leave a Block without effect.
    is_solved = sketch.solve() == 0 and not getattr(sketch, "PartiallyRedundantConstraints", [])
    if is_solved and not has_moved(sketch, plan.elements):
        return True
    sketch.deleteAllGeometry()
    return False


def fill(sketch: Any, chains: List[Chain], spare: float, with_dimensions: bool) -> None:
    plan = design.of(chains, spare, with_dimensions)
    if not takes(sketch, plan):
        warn(sketch, "FreeCAD's solver refused its constraints, so it has only some of them, and no dimensions.")
        constrain(sketch, chains)
        sketch.recompute()
        return
    if with_dimensions and not sketch.FullyConstrained:
        warn(sketch, "it is not fully constrained. "
             f"B-splines are fixed only at their ends if there are over {design.MOST_WITH_BLOCKS} elements.")
    labels.arrange(sketch)
    if plan.moved > STILL:
        FreeCAD.Console.PrintMessage(f"mdspline: {sketch.Label}: snapping moved it by {plan.moved:.3g} mm more\n")
    sketch.purgeTouched()  # Otherwise the document would solve it once more.


def warn(sketch: Any, text: str) -> None:
    FreeCAD.Console.PrintWarning(f"mdspline: {sketch.Label}: {text}\n")


def make(document: Any, shapes: List[Json], scale: float, frame: Any, container: Optional[Any] = None,
         *, label: str = "Sketch", spare: float = 0.0, with_dimensions: bool = False,
         attachment: Optional[Attachment] = None) -> Any:
    """Adds a Sketch of shapes whose x and y are those of a placement, which is the world's also in a Body or a Part.

    Snapping may move the curves by what is spare, in mm. An attachment must put the sketch at that placement.
    """
    chains = chains_of(shapes, scale)
    count = sum(len(chain.elements) for chain in chains)
    if count == 0:
        raise MdsplineError("The outlines are too small for FreeCAD to hold.")
    if count > MOST_ELEMENTS:
        raise MdsplineError(f"A sketch of {count} elements would be too slow to edit; the limit is {MOST_ELEMENTS}. "
                            "Raise the tolerance, or make an outline in place of a sketch.")
    sketch = document.addObject("Sketcher::SketchObject", "Sketch")
    sketch.Label = label
    if container is not None:
        container.addObject(sketch)
        frame = container.getGlobalPlacement().inverse() * frame
    sketch.Placement = frame
    if attachment is not None:
        attachment.apply(sketch)
    fill(sketch, chains, spare, with_dimensions)
    return sketch
