"""Run by freecadcmd: OpenCASCADE must read each STEP file as the solids that were drawn."""
import json
import os
import traceback
from functools import partial

import FreeCAD
import Import
import Mesh
import Part

FOLDER = os.environ["DRAWINGS"]
HEIGHT = 2


def read(name):
    shape = Part.read(f"{FOLDER}/{name}")
    assert shape.isValid(), name
    return shape


def is_as_drawn(name, wanted):
    shape = read(name + ".step")
    cylinders = sum(isinstance(face.Surface, Part.Cylinder) for face in shape.Faces)
    assert (len(shape.Solids), cylinders) == (wanted["solids"], wanted["cylinders"]), (name, shape.Solids, cylinders)
    assert abs(shape.Volume / (HEIGHT * wanted["area"]) - 1) < 1e-4, (name, shape.Volume)
    for solid in shape.Solids:
        solid.check(True)  # This raises an error if faces touch or cross each other.


def agrees_with_its_face_and_its_mesh(name):
    shape, flat, mesh = read(name + ".stp"), read(name + "-flat.stp"), Mesh.Mesh(f"{FOLDER}/{name}.stl")
    assert not flat.Solids and len(flat.Faces) == len(shape.Solids), name
    assert abs(shape.Volume / (HEIGHT * flat.Area) - 1) < 1e-6, (name, shape.Volume, flat.Area)
    assert abs(shape.Volume / mesh.Volume - 1) < 1e-3, (name, shape.Volume, mesh.Volume)
    if name == "bracket.dxf":  # The others have outlines of short or straight edges, which need few facets.
        assert len(shape.Faces) <= mesh.CountFacets / 10, (len(shape.Faces), mesh.CountFacets)


def has_names_and_colours():
    document = FreeCAD.newDocument("layers")
    coloured = Import.insert(f"{FOLDER}/layers.stp", document.Name)
    found = {item.Label: tuple(colours[0][:3]) for item, colours in coloured}
    assert found == {"Tür 板": (1, 0, 0), "it's": (0, 0, 1)}, found


with open(f"{FOLDER}/wanted.json") as file:
    checks = [partial(is_as_drawn, *case) for case in json.load(file).items()]
checks += [partial(agrees_with_its_face_and_its_mesh, name) for name in ("bracket.dxf", "gear.svg", "badge.svg")]
if FreeCAD.Version()[0] != "0":  # Without a window, 0.20 crashes on importing any assembly, even its own.
    checks.append(has_names_and_colours)
failures = []
for check in checks:
    try:
        check()
    except Exception:
        failures.append(f"{check}\n{traceback.format_exc()}")
with open("verdict", "w", encoding="utf-8") as verdict:
    verdict.write("\n".join(failures) or "passed")
