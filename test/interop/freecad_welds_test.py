"""Makes the faces of each shape in $DRAWINGS, with their holes. All must be valid, and so must their pads."""
import glob
import json
import os
import traceback

import Part
from mdspline_freecad import to_part


def faults_of(path):
    with open(path) as file:
        shapes = json.load(file)["shapes"]
    faults = [] if shapes else [path + " is empty"]
    for number, shape in enumerate(shapes):
        faces = Part.makeFace(to_part.wires(shape, 1), "Part::FaceMakerBullseye")
        if not faces.isValid() or not faces.extrude(Part.Vertex(0, 0, 1).Point).isValid():
            faults.append("%s, shape %d" % (path, number))
    return faults


try:
    paths = glob.glob(os.path.join(os.environ["DRAWINGS"], "*.json"))
    verdict = "; ".join(fault for path in paths for fault in faults_of(path)) or ("passed" if paths else "no drawings")
except Exception:
    verdict = traceback.format_exc()
with open("verdict", "w") as file:
    file.write(verdict)
