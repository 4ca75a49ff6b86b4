"""Open, import and export, under the names that FreeCAD calls."""
import os
from typing import Any, Dict, List, Optional

import FreeCAD

from . import from_part, placed, program, selection, sketch, to_part
from .attachment import Attachment
from .program import Json


def open(path: str) -> Any:
    document = FreeCAD.newDocument(name_of(path))
    try:
        insert(path, document.Name)
    except Exception:
        FreeCAD.closeDocument(document.Name)
        raise
    return document


def insert(path: str, document_name: str, tolerance: Optional[float] = None) -> List[Any]:
    """Adds an object for each layer. DXF and SVG are compacted, to a tolerance in mm or else to the default."""
    flags = ["--tolerance", f"{tolerance!r}mm"] if tolerance else []
    drawing, report = program.convert([os.path.abspath(path), *program.AS_EDGES, *flags])
    document = FreeCAD.listDocuments().get(document_name) or FreeCAD.newDocument(document_name)
    objects = add_outlines(document, name_of(path), drawing)
    program.tell(name_of(path), drawing, report)
    return objects


def name_of(path: str) -> str:
    return os.path.splitext(os.path.basename(path))[0]


def add_outlines(document: Any, name: str, drawing: Json) -> List[Any]:
    layers = to_part.layers(drawing)
    objects = []
    for layer, shape in layers.items():
        feature = document.addObject("Part::Feature", "Outline")
        feature.Label = f"{name} {layer}" if len(layers) > 1 else name
        feature.Shape = shape
        objects.append(feature)
    document.recompute()
    return objects


def add_sketches(document: Any, name: str, drawing: Json, body: Optional[Any] = None,
                 *, with_dimensions: bool = False, attachment: Optional[Attachment] = None) -> List[Any]:
    """Adds a Sketch for each layer: where it is attached, or else on the xy plane of a Body or of the world."""
    layers: Dict[str, List[Json]] = {}
    for shape in drawing["shapes"]:
        if any(any(p[2:]) for curve in shape["curves"] for edge in curve["edges"] for p in edge["points"]):
            raise program.MdsplineError("The drawing does not lie in the xy plane, as a sketch of it must.")
        layers.setdefault(shape.get("layer", ""), []).append(shape)
    frame = FreeCAD.Placement() if body is None else body.getGlobalPlacement()
    if attachment is not None:
        frame, body = attachment.frame, attachment.container
    objects = [
        sketch.make(document, shapes, drawing.get("unitInMillimetres", 1.0), frame, body,
                    label=f"{name} {layer}" if len(layers) > 1 else name, spare=drawing.get(program.SPARE, 0.0),
                    with_dimensions=with_dimensions, attachment=attachment)
        for layer, shapes in layers.items()
    ]
    document.recompute()
    return objects


def export(objects: List[Any], path: str) -> None:
    shapes = placed.shapes(selection.outlines([(feature, []) for feature in objects]))
    kind = "mdpack" if path.lower().endswith(".mdpack") else "mdspline"
    program.convert(["-", os.path.abspath(path), "--to", kind, "--exact", "--join", "1e-6mm"],
                    from_part.drawing(shapes))
