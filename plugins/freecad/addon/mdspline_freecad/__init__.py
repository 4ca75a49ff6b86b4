"""mdspline for FreeCAD. The geometry is done by the mdspline program; this only carries shapes to and fro."""
import os

FOLDER = os.path.dirname(__file__)
ICON = os.path.join(FOLDER, "icon.svg")
