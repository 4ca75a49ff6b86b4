"""What a sketch is fixed to, so that it follows when that moves."""
import dataclasses
from typing import Any, Dict, List, Optional, Sequence, Tuple

import FreeCAD
import Part

from .selection import Source

PLANES = ("App::Plane", "PartDesign::Plane", "Part::DatumPlane")
SETTINGS = ("MapMode", "MapReversed", "MapPathParameter", "AttachmentOffset")


def support_name(item: Any) -> str:
    """FreeCAD 1.0 renamed the property."""
    return "AttachmentSupport" if hasattr(item, "AttachmentSupport") else "Support"


@dataclasses.dataclass
class Attachment:
    support: Any
    settings: Dict[str, Any]
    container: Optional[Any]  # The sketch must be in the Body or the Part of its support.
    frame: Any  # This is where it puts a sketch, in the world.
    expressions: List[Tuple[str, str]] = dataclasses.field(default_factory=list)

    def apply(self, sketch: Any) -> None:
        setattr(sketch, support_name(sketch), self.support)
        for name, value in self.settings.items():
            setattr(sketch, name, value)
        for path, expression in self.expressions:
            sketch.setExpression(path, expression)


def like(source: Any) -> Optional[Attachment]:
    """That of a sketch or another flat object, if it is attached."""
    if not source.isDerivedFrom("Part::Part2DObject") or source.MapMode == "Deactivated":
        return None
    settings = {name: getattr(source, name) for name in SETTINGS}
    expressions = [(path, text) for path, text in source.ExpressionEngine if path.lstrip(".").startswith(SETTINGS)]
    return Attachment(getattr(source, support_name(source)), settings, source.getParentGeoFeatureGroup(),
                      source.getGlobalPlacement(), expressions)


def is_flat_face(item: Any, name: str) -> bool:
    if not name.startswith("Face") or not item.isDerivedFrom("Part::Feature"):
        return False
    return isinstance(item.Shape.getElement(name).Surface, Part.Plane)


def to_plane(item: Any, names: Sequence[str]) -> Optional[Attachment]:
    """That to the first of an object's elements, if it is a flat face, or to a datum plane."""
    if any(item.isDerivedFrom(kind) for kind in PLANES):
        support = [(item, "")]
    elif names and is_flat_face(item, names[0]):
        support = [(item, names[0])]
    else:
        return None
    engine = Part.AttachEngine("Attacher::AttachEnginePlane")
    engine.References = support
    engine.Mode = "FlatFace"
    frame = engine.calculateAttachedPlacement(FreeCAD.Placement())
    container = item.getParentGeoFeatureGroup()
    if container is not None:
        frame = container.getGlobalPlacement() * frame
    return Attachment(support, {"MapMode": "FlatFace"}, container, frame)


def of(sources: Sequence[Source]) -> List[Attachment]:
    """Those that a sketch of some sources could take."""
    found = [like(item) or to_plane(item, names) for item, names in sources]
    return [attachment for attachment in found if attachment is not None]
