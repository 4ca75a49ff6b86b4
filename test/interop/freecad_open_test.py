"""Opens each R*.dxf and R*.svg in $DRAWINGS with FreeCAD's own importer, and exports what it got as .mdspline."""
import glob
import os
import traceback

import FreeCAD
import Import
import importSVG
from mdspline_freecad import files

try:
    for path in glob.glob(os.path.join(os.environ["DRAWINGS"], "R*.*")):
        document = FreeCAD.newDocument()
        (Import.readDXF if path.endswith(".dxf") else importSVG.insert)(path, document.Name)
        document.recompute()
        files.export([o for o in document.Objects if hasattr(o, "Shape")], os.path.basename(path) + ".mdspline")
    verdict = "passed"
except Exception:
    verdict = traceback.format_exc()
with open("verdict", "w") as file:
    file.write(verdict)
