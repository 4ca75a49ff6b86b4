"""The workbench's commands."""
from typing import Dict, List

import FreeCAD
import FreeCADGui
from PySide import QtGui

from . import ICON, feature, files, program


def complain(message: str) -> None:
    QtGui.QMessageBox.warning(FreeCADGui.getMainWindow(), "mdspline", message)


class Compact:
    def GetResources(self) -> Dict[str, str]:
        return {"Pixmap": ICON, "MenuText": "Compact outline",
                "ToolTip": "Redraw the selected sketches, wires or edges with fewer points, within a tolerance"}

    def IsActive(self) -> bool:
        return bool(FreeCADGui.Selection.getSelectionEx())

    def Activated(self) -> None:
        # Left unresolved, a selection keeps the Link that it was made through.
        sources = [(s.Object, s.SubElementNames) for s in FreeCADGui.Selection.getSelectionEx("", 0)]
        whole = [s.Object for s in FreeCADGui.Selection.getSelectionEx() if not s.SubElementNames]
        document = sources[0][0].Document
        document.openTransaction("Compact outline")
        result = feature.make(sources)
        try:
            result.Proxy.execute(result)
        except program.MdsplineError as error:
            document.abortTransaction()
            complain(str(error))
            return
        result.purgeTouched()
        for source in whole:
            source.Visibility = False
        document.commitTransaction()
        FreeCADGui.Selection.clearSelection()
        FreeCADGui.Selection.addSelection(result)


class Import:
    def GetResources(self) -> Dict[str, str]:
        return {"Pixmap": "Std_Import", "MenuText": "Import compacted…",
                "ToolTip": "Import a DXF, SVG or MD-spline file, within a tolerance that you choose"}

    def Activated(self) -> None:
        window = FreeCADGui.getMainWindow()
        path, _ = QtGui.QFileDialog.getOpenFileName(
            window, "Import compacted", "", "Outlines (*.dxf *.DXF *.svg *.svgz *.mdspline *.mdpack)")
        if not path:
            return
        tolerance, accepted = QtGui.QInputDialog.getDouble(
            window, "Import compacted", "Tolerance in mm", feature.DEFAULT_TOLERANCE, 1e-6, 1e6, 6)
        try:
            if accepted:
                files.insert(path, (FreeCAD.ActiveDocument or FreeCAD.newDocument()).Name, tolerance)
                FreeCADGui.SendMsgToActiveView("ViewFit")
        except program.MdsplineError as error:
            complain(str(error))


def register() -> List[str]:
    commands = {"Mdspline_Import": Import(), "Mdspline_Compact": Compact()}
    for name, command in commands.items():
        FreeCADGui.addCommand(name, command)
    return list(commands)
