"""Run by FreeCAD's window with the add-on installed. Writes its verdict to a file."""
import os
import traceback

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui


def finish(verdict):
    with open("verdict", "w") as file:
        file.write(verdict)
    os._exit(0)


def compacts_the_selection():
    from mdspline_freecad import program, to_part
    FreeCADGui.activateWorkbench("MdsplineWorkbench")
    document = FreeCAD.newDocument("Bracket")
    drawing, _ = program.convert([os.environ["SAMPLES"] + "/bracket.dxf", *program.AS_EDGES, "--exact"])
    source = document.addObject("Part::Feature", "Polylines")
    source.Shape = to_part.layers(drawing, make_faces=False)["cut"]
    document.recompute()
    FreeCADGui.Selection.addSelection(source)
    FreeCADGui.runCommand("Mdspline_Compact")
    result = document.CompactOutline
    assert result.PointsAfter < result.PointsBefore / 5 and len(result.Shape.Faces) == 1 and not source.Visibility
    assert result.ViewObject.claimChildren() == [source]
    window = FreeCADGui.getMainWindow()
    window.setGeometry(0, 0, 1280, 800)
    for dock in window.findChildren(QtGui.QDockWidget):
        dock.setVisible(dock.objectName() in ("Combo View", "Model"))
        window.resizeDocks([dock], [380], QtCore.Qt.Horizontal)
    FreeCADGui.updateGui()
    for splitter in window.findChildren(QtGui.QSplitter):
        splitter.setSizes([130, 450])
    FreeCADGui.SendMsgToActiveView("ViewFit")


def photograph():
    if os.environ.get("MDSPLINE_SCREENSHOT"):
        QtGui.QApplication.primaryScreen().grabWindow(0).save(os.environ["MDSPLINE_SCREENSHOT"])
    finish("passed")


def start():
    try:
        compacts_the_selection()
        QtCore.QTimer.singleShot(1500, photograph)
    except Exception:
        finish(traceback.format_exc())


QtCore.QTimer.singleShot(500, start)
