"""Shapes where they are seen: moved by every Body, Part and Link that holds them."""
from typing import Any, Tuple

import Part


def from_top(source: Any, name: str = "") -> Tuple[Any, str]:
    """The outermost container of an object, and the path from there to the object or to an element of it."""
    while (container := source.getParentGeoFeatureGroup()) is not None:
        source, name = container, f"{source.Name}.{name}"
    return source, name


def shape(source: Any, name: str = "") -> Any:
    top, path = from_top(source, name)
    return Part.getShape(top, path, needSubElement=True)
