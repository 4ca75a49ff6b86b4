"""Shapes where they are seen: moved by every Body, Part and Link that holds them."""
from typing import Any, List, Sequence, Tuple

import Part

from .program import MdsplineError


def from_top(source: Any, name: str = "") -> Tuple[Any, str]:
    """The outermost container of an object, and the path from there to the object or to an element of it."""
    while (container := source.getParentGeoFeatureGroup()) is not None:
        source, name = container, f"{source.Name}.{name}"
    return source, name


def shape(source: Any, name: str = "") -> Any:
    top, path = from_top(source, name)
    # Asked for an element where none is named, newer versions give a compound's only wire, without its other edges.
    names_element = bool(path.rpartition(".")[2])
    return Part.getShape(top, path, needSubElement=names_element)


def shapes(sources: Sequence[Tuple[Any, Sequence[str]]]) -> List[Any]:
    found = [shape(source, name) for source, names in sources for name in names or [""]]
    if any(each.isNull() for each in found):
        raise MdsplineError("A source has no shape, or an edge that was selected is gone.")
    return found
