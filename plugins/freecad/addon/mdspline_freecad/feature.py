"""The parametric Compact outline object."""
from typing import Any, List, Sequence, Tuple

import FreeCAD
import Part

from . import ICON, from_part, placed, program, to_part

DEFAULT_TOLERANCE = 0.05  # mm
READ_ONLY = 1


class Stateless:
    """All state is in the object's properties. FreeCAD asks by one pair of names or the other, by version."""

    def dumps(self) -> None:
        return None

    def loads(self, state: Any) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads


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
        shapes = [placed.shape(source, name) for source, names in feature.Sources for name in names or [""]]
        if any(shape.isNull() for shape in shapes):
            raise program.MdsplineError("A source has no shape, or an edge that was selected is gone.")
        container = feature.getParentGeoFeatureGroup()
        if container is not None:  # it will move the result again
            shapes = [shape.transformed(container.getGlobalPlacement().inverse().toMatrix()) for shape in shapes]
        flags = ["--tolerance", f"{feature.Tolerance.Value!r}mm"]
        # An object that an earlier release saved lacks these two.
        flags += ["--topology", "keep" if getattr(feature, "KeepTopology", True) else "ignore"]
        flags += ["--duplicates", "remove" if getattr(feature, "RemoveDuplicates", False) else "keep"]
        drawing, report = program.convert(["-", *program.AS_EDGES, *flags], from_part.drawing(shapes))
        feature.Shape = Part.makeCompound(list(to_part.layers(drawing, feature.MakeFaces).values()))
        feature.PointsBefore, feature.PointsAfter = report["before"]["points"], report["after"]["points"]
        feature.Deviation = report["deviation"]


class CompactOutlineView(Stateless):
    def attach(self, view: Any) -> None:
        self.feature = view.Object

    def getIcon(self) -> str:
        return ICON

    def claimChildren(self) -> List[Any]:
        return [source for source, names in self.feature.Sources if not any(names)]


def make(sources: Sequence[Tuple[Any, Sequence[str]]], tolerance: float = DEFAULT_TOLERANCE) -> Any:
    """Adds a Compact outline of objects, each with the names of some of its edges or faces, or none for all of it."""
    feature = sources[0][0].Document.addObject("Part::FeaturePython", "CompactOutline")
    CompactOutline(feature)
    feature.Label = "Compact outline"
    # A link to the outermost container is in scope, and recomputes the outline when any container moves.
    feature.Sources = [placed.from_top(source, name) for source, names in sources for name in names or [""]]
    feature.Tolerance = tolerance
    if FreeCAD.GuiUp:
        feature.ViewObject.Proxy = CompactOutlineView()
    return feature
