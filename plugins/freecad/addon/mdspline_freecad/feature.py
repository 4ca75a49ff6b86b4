"""The parametric Compact outline object."""
from typing import Any, List, Optional, Sequence

import FreeCAD
import Part

from . import ICON, attachment, from_part, placed, plane, program, selection, sketch, to_part
from .selection import Source

DEFAULT_TOLERANCE = 0.05  # mm
READ_ONLY = 1


class Stateless:
    """All state is in the object's properties. FreeCAD asks by one pair of names or the other, by version."""

    def dumps(self) -> None:
        return None

    def loads(self, state: Any) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads


def common_plane(shapes: List[Any], preferred: List[Any]) -> Any:
    frame = plane.of(shapes, preferred)
    if frame is None:
        raise program.MdsplineError("The sources do not lie in one plane, as a sketch or a profile must.")
    return frame


class CompactOutline(Stateless):
    def __init__(self, feature: Any) -> None:
        for kind, name, group, tip in [
            ("LinkSubList", "Sources", "Compaction", "The sketches, wires, faces or edges to compact"),
            ("Length", "Tolerance", "Compaction", "How far the result may be from the sources"),
            ("Bool", "MakeFaces", "Compaction", "Fill closed outlines, with their holes"),
            ("Bool", "KeepTopology", "Compaction", "Make no new crossing, and part no shared edge"),
            ("Bool", "RemoveDuplicates", "Compaction", "Leave one copy of edges that lie on each other"),
            ("Integer", "PointsBefore", "Result", "Vertices and control points of the sources"),
            ("Integer", "PointsAfter", "Result", "Vertices and control points of the result"),
            ("Length", "Deviation", "Result", "A proved bound on the distance between the two"),
        ]:
            feature.addProperty(f"App::Property{kind}", name, group, tip, READ_ONLY if group == "Result" else 0)
        feature.Tolerance, feature.MakeFaces, feature.Proxy = DEFAULT_TOLERANCE, True, self
        feature.KeepTopology = True

    def execute(self, feature: Any) -> None:
        if feature.Tolerance.Value <= 0:
            raise program.MdsplineError("The tolerance must be above 0.")
        shapes = placed.shapes(feature.Sources)
        container = feature.getParentGeoFeatureGroup()
        if container is not None:  # it will move the result again
            shapes = [plane.seen_from(container.getGlobalPlacement(), shape) for shape in shapes]
        flags = program.compaction_flags(feature.Tolerance.Value)
        is_profile = feature.isDerivedFrom("Part::Part2DObject")
        if is_profile:  # A Pad takes its direction from its placement, so that must be the plane's.
            feature.Placement = common_plane(shapes, [feature.Sources[0][0].Placement])
            shapes = [plane.seen_from(feature.Placement, shape) for shape in shapes]
            flags.append("--project")
        # An object that an earlier release saved lacks these two.
        flags += ["--topology", "keep" if getattr(feature, "KeepTopology", True) else "ignore"]
        flags += ["--duplicates", "remove" if getattr(feature, "RemoveDuplicates", False) else "keep"]
        drawing, report = program.convert(["-", *program.AS_EDGES, *flags], from_part.drawing(shapes))
        result = Part.makeCompound(list(to_part.layers(drawing, feature.MakeFaces).values()))
        if is_profile:
            result.Placement = feature.Placement
        feature.Shape = result
        feature.PointsBefore, feature.PointsAfter = report["before"]["points"], report["after"]["points"]
        feature.Deviation = report["deviation"]


class CompactOutlineView(Stateless):
    def attach(self, view: Any) -> None:
        self.feature = view.Object

    def getIcon(self) -> str:
        return ICON

    def claimChildren(self) -> List[Any]:
        return [source for source, names in self.feature.Sources if not any(names)]


def add(document: Any, kind: str, links: List[Any], tolerance: float) -> Any:
    feature = document.addObject(kind, "CompactOutline")
    CompactOutline(feature)
    feature.Label = "Compact outline"
    feature.Sources = links
    feature.Tolerance = tolerance
    if FreeCAD.GuiUp:
        feature.ViewObject.Proxy = CompactOutlineView()
    return feature


def make(sources: Sequence[Source], tolerance: float = DEFAULT_TOLERANCE) -> Any:
    """Adds a Compact outline of objects, each with the names of some of its edges or faces, or none for all of it."""
    # A link to the outermost container is in scope, and recomputes the outline when any container moves.
    links = [placed.from_top(source, name) for source, names in selection.outlines(sources) for name in names or [""]]
    return add(sources[0][0].Document, "Part::FeaturePython", links, tolerance)


def shared_container(sources: Sequence[Source]) -> Optional[Any]:
    """The Body or the Part that holds all the sources, if one does."""
    first, *others = [source.getParentGeoFeatureGroup() for source, _ in sources]
    return first if all(other is first for other in others) else None


def make_beside(sources: Sequence[Source], tolerance: float = DEFAULT_TOLERANCE) -> Any:
    """Like make, but what is flat and in a Body stays there. From outside, a Pad of it would be a cyclic reference."""
    sources = selection.outlines(sources)
    body = shared_container(sources)
    if body is None or not body.isDerivedFrom("PartDesign::Body") or plane.of(placed.shapes(sources)) is None:
        return make(sources, tolerance)
    feature = add(body.Document, "Part::Part2DObjectPython", [], tolerance)
    body.addObject(feature)
    feature.Sources = [(source, name) for source, names in sources for name in names or [""]]
    return feature


def make_sketch(sources: Sequence[Source], tolerance: float = DEFAULT_TOLERANCE,
                *, with_dimensions: bool = False, flags: Sequence[str] = ()) -> Any:
    """Adds a Sketch of the compacted sources, on their own plane and in their Body. The flags are the program's.

    It is attached as they are, or to the face that they are. It does not follow their curves.
    """
    sources = selection.outlines(sources)
    shapes = placed.shapes(sources)
    container = shared_container(sources)
    whole = Part.makeCompound(shapes)
    held = next((a for a in attachment.of(sources) if a.container is container and plane.holds(a.frame, whole)), None)
    sketches = [source for source, _ in sources if source.isDerivedFrom("Sketcher::SketchObject")]
    frame = held.frame if held else common_plane(shapes, [source.getGlobalPlacement() for source in sketches])
    flat = from_part.drawing([plane.seen_from(frame, shape) for shape in shapes])
    arguments = ["-", *program.FOR_SKETCH, "--project", *program.joining_flags(tolerance), *flags]
    drawing, report = program.convert_for_sketch(arguments, tolerance, flat)
    result = sketch.make(sources[0][0].Document, drawing["shapes"], 1.0, frame, container, label="Compact sketch",
                         spare=drawing[program.SPARE], with_dimensions=with_dimensions, attachment=held)
    program.tell(result.Label, drawing, report)
    return result
