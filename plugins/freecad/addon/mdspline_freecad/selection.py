"""From what is selected to the objects that have outlines."""
from typing import Any, Dict, Iterator, List, Sequence, Tuple

import FreeCAD

from . import placed
from .program import MdsplineError

# An object, and the names of some of its edges or faces, or none for all of it.
Source = Tuple[Any, Sequence[str]]

HELPERS = ("App::Origin", "App::OriginFeature", "App::DatumElement", "Part::Datum")


def is_helper(item: Any) -> bool:
    """Whether an object is an axis, a plane or the like, which Select All takes too."""
    return any(item.isDerivedFrom(kind) for kind in HELPERS)


def members(item: Any) -> Iterator[Any]:
    """An object if it has a shape. For a group, a Layer or a Body without a solid, those of its visible members."""
    if is_helper(item):
        return
    is_folder = hasattr(item, "Group") and not hasattr(item, "Placement")
    if not is_folder and placed.shape(item).Vertexes:
        yield item
        return
    if not hasattr(item, "Group"):
        FreeCAD.Console.PrintWarning(f"mdspline: {item.Label} has no shape, and is left out.\n")
    for member in getattr(item, "Group", []):
        if member.Visibility:
            yield from members(member)


def is_inside(item: Any, chosen: Dict[str, Any]) -> bool:
    """Whether the shape of a container that is chosen too has the object's in it already."""
    container = item.getParentGeoFeatureGroup()
    return container is not None and (container.Name in chosen or is_inside(container, chosen))


def outlines(selected: Sequence[Source]) -> List[Source]:
    """Opens groups, and lists each object once."""
    parts = [(item, names) for item, names in selected if any(names)]
    whole = [item for item, names in selected if not any(names)]
    chosen = {member.Name: member for item in whole for member in members(item)}
    sources: List[Source] = [(item, []) for item in chosen.values() if not is_inside(item, chosen)]
    if not sources and not parts:
        raise MdsplineError("There are no edges in the selection. Select sketches, wires, faces or edges.")
    return sources + parts
