"""Open, import and export, under the names that FreeCAD calls."""
import os
from typing import Any, List, Optional

import FreeCAD

from . import from_part, placed, program, to_part


def open(path: str) -> Any:
    document = FreeCAD.newDocument(os.path.splitext(os.path.basename(path))[0])
    try:
        insert(path, document.Name)
    except program.MdsplineError:
        FreeCAD.closeDocument(document.Name)
        raise
    return document


def insert(path: str, document_name: str, tolerance: Optional[float] = None) -> List[Any]:
    """Adds an object for each layer. DXF and SVG are compacted, to a tolerance in mm or else to the default."""
    flags = ["--tolerance", f"{tolerance!r}mm"] if tolerance else []
    drawing, report = program.convert([os.path.abspath(path), *program.AS_EDGES, *flags])
    document = FreeCAD.listDocuments().get(document_name) or FreeCAD.newDocument(document_name)
    name, layers, objects = os.path.splitext(os.path.basename(path))[0], to_part.layers(drawing), []
    for layer, shape in layers.items():
        feature = document.addObject("Part::Feature", "Outline")
        feature.Label, feature.Shape = f"{name} {layer}" if len(layers) > 1 else name, shape
        objects.append(feature)
    document.recompute()
    deviation = report["deviation"] * drawing.get("unitInMillimetres", 1.0)
    before, after = report["before"]["points"], report["after"]["points"]
    FreeCAD.Console.PrintMessage(f"mdspline: {name}: {before} → {after} points, within {deviation:.3g} mm\n")
    for note in program.notes(report):
        FreeCAD.Console.PrintWarning(f"mdspline: {name}: {note}\n")
    return objects


def export(objects: List[Any], path: str) -> None:
    shapes = []
    for feature in objects:
        shape = placed.shape(feature)
        if shape.isNull():
            raise program.MdsplineError(f"{feature.Label} has no shape to export.")
        shapes.append(shape)
    kind = "mdpack" if path.lower().endswith(".mdpack") else "mdspline"
    program.convert(["-", os.path.abspath(path), "--to", kind, "--exact"], from_part.drawing(shapes))
