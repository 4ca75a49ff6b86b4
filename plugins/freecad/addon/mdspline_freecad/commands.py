"""The workbench's commands."""
import contextlib
import importlib
from typing import Any, Dict, Iterator, List, Sequence

import FreeCAD
import FreeCADGui
from PySide import QtGui

from . import ICON, attachment, feature, files, program, selection, undo
from .dialogue import ImportDialogue, SketchDialogue
from .selection import Source


def complain(message: str) -> None:
    QtGui.QMessageBox.warning(FreeCADGui.getMainWindow(), "mdspline", message)


def choose_file(title: str) -> str:
    path, _ = QtGui.QFileDialog.getOpenFileName(
        FreeCADGui.getMainWindow(), title, "", "Outlines (*.dxf *.DXF *.svg *.svgz *.mdspline *.mdpack)")
    return str(path)


@contextlib.contextmanager
def command_step(document: Any, name: str) -> Iterator[None]:
    """One step of Undo. On any error the document is as it was, and the user is told."""
    try:
        with undo.one_step(document, name):
            yield
    except program.MdsplineError as error:
        complain(str(error))
    except Exception as error:  # OpenCASCADE and the solver raise many kinds.
        complain(f"FreeCAD could not make this shape: {error}")


def selected() -> List[Source]:
    """Each selection as the innermost object that it names, unless it was made through a Link, which moves it."""
    sources: List[Source] = []
    for choice in FreeCADGui.Selection.getSelectionEx("", 0):
        for name in choice.SubElementNames or [""]:
            path = choice.Object.getSubObjectList(name)
            element = name.rpartition(".")[2]
            if any(item.isDerivedFrom("App::Link") for item in path[:-1]):
                sources.append((choice.Object, [name]))
            else:
                sources.append((path[-1], [element] if element else []))
    # Select All takes hidden objects too, such as the sources of an earlier outline.
    return [(item, names) for item, names in sources if item.Visibility or names] or sources


class Compact:
    def GetResources(self) -> Dict[str, str]:
        return {"Pixmap": ICON, "MenuText": "Compact outline",
                "ToolTip": "Redraw the selected sketches, wires or edges with fewer points, within a tolerance"}

    def IsActive(self) -> bool:
        return bool(FreeCADGui.Selection.getSelectionEx())

    def Activated(self) -> None:
        choices = selected()
        with command_step(choices[0][0].Document, self.GetResources()["MenuText"]):
            sources = selection.outlines(choices)
            result = self.make(sources)
            for source, names in sources:
                if not names:
                    source.Visibility = False
            FreeCADGui.Selection.clearSelection()
            FreeCADGui.Selection.addSelection(result)

    def make(self, sources: List[Source]) -> Any:
        result = feature.make_beside(sources)
        result.Proxy.execute(result)
        result.purgeTouched()
        return result


class CompactToSketch(Compact):
    tolerance = feature.DEFAULT_TOLERANCE
    with_dimensions = True
    flags: Sequence[str] = ()

    def GetResources(self) -> Dict[str, str]:
        return {"Pixmap": "Sketcher_NewSketch", "MenuText": "Compact to Sketch…",
                "ToolTip": "Redraw the selection as a constrained sketch, on its own plane and in its Body"}

    def Activated(self) -> None:
        dialogue = SketchDialogue(FreeCADGui.getMainWindow(), self.tolerance, self.with_dimensions)
        if dialogue.exec_():
            self.tolerance = dialogue.tolerance.value()
            self.with_dimensions = dialogue.dimensions.isChecked()
            self.flags = dialogue.flags()
            super().Activated()

    def make(self, sources: List[Source]) -> Any:
        return feature.make_sketch(sources, self.tolerance, with_dimensions=self.with_dimensions, flags=self.flags)


class Import:
    as_sketch = False
    with_dimensions = False

    def GetResources(self) -> Dict[str, str]:
        return {"Pixmap": "Std_Import", "MenuText": "Import compacted…",
                "ToolTip": "Import a DXF, SVG or MD-spline file, within a tolerance that you choose"}

    def Activated(self) -> None:
        title = self.GetResources()["MenuText"].rstrip("…")
        active = FreeCAD.ActiveDocument
        path = choose_file(title)
        if not path:
            return
        dialogue = ImportDialogue(FreeCADGui.getMainWindow(), path, self.as_sketch)
        if not dialogue.exec_() or dialogue.converted is None:
            return
        drawing, report = dialogue.converted
        self.with_dimensions = dialogue.dimensions.isChecked()
        document = active or FreeCAD.newDocument()
        with command_step(document, title):
            self.add(document, files.name_of(path), drawing)
            program.tell(files.name_of(path), drawing, report)
            FreeCADGui.SendMsgToActiveView("ViewFit")

    def add(self, document: Any, name: str, drawing: program.Json) -> None:
        files.add_outlines(document, name, drawing)


class ImportAsSketch(Import):
    as_sketch = True

    def GetResources(self) -> Dict[str, str]:
        return {"Pixmap": "Sketcher_Sketch", "MenuText": "Import as Sketch…",
                "ToolTip": "Import a DXF, SVG or MD-spline file as constrained sketches, "
                           "onto the selected face or into the active Body"}

    def add(self, document: Any, name: str, drawing: program.Json) -> None:
        view = FreeCADGui.getDocument(document.Name).ActiveView
        body = view.getActiveObject("pdbody") if hasattr(view, "getActiveObject") else None
        planes = (attachment.to_plane(item, names) for item, names in selected() if item.Document is document)
        files.add_sketches(document, name, drawing, body, with_dimensions=self.with_dimensions,
                           attachment=next(filter(None, planes), None))


def register() -> List[str]:
    importlib.import_module("SketcherGui")  # It brings the icons.
    commands = {"Mdspline_Import": Import(), "Mdspline_ImportAsSketch": ImportAsSketch(),
                "Mdspline_Compact": Compact(), "Mdspline_CompactToSketch": CompactToSketch()}
    for name, command in commands.items():
        FreeCADGui.addCommand(name, command)
    return list(commands)
