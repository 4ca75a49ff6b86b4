"""Makes a face of each outline in $DRAWINGS. Some must be invalid where topology was ignored, and only there."""
import json
import os
import traceback

import Part
from mdspline_freecad import to_part


def invalid_faces(name):
    with open(os.path.join(os.environ["DRAWINGS"], name)) as file:
        wires = [wire for shape in json.load(file)["shapes"] for wire in to_part.wires(shape, 1)]
    return sum(not Part.Face(wire).isValid() for wire in wires)


try:
    counts = invalid_faces("keep.json"), invalid_faces("ignore.json")
    verdict = "passed" if counts[0] == 0 and counts[1] > 0 else "invalid faces, kept and ignored: %d, %d" % counts
except Exception:
    verdict = traceback.format_exc()
with open("verdict", "w") as file:
    file.write(verdict)
