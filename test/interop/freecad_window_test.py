"""Run by FreeCAD's window with the add-on installed. Writes its verdict to a file."""
import os
import traceback
from unittest import mock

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


def answering(answer, command):
    """Runs a command, and calls a function on its open dialogue again and again until that closes."""
    def look():
        try:
            dialogue = QtGui.QApplication.activeModalWidget()
            if dialogue is not None:
                answer(dialogue)
        except Exception:
            finish(traceback.format_exc())

    timer = QtCore.QTimer()
    timer.timeout.connect(look)
    timer.start(100)
    FreeCADGui.runCommand(command)
    timer.stop()


def select(*objects):
    FreeCADGui.Selection.clearSelection()
    for item in objects:
        FreeCADGui.Selection.addSelection(item)


def import_through_the_dialogue(command, path, choices):
    """Returns the counts and the notes that the dialogue showed, before the choices and after them."""
    shown = []

    def answer(dialogue):
        if not dialogue.import_button.isEnabled():
            return
        shown.append(dialogue.counts.text() + "\n" + dialogue.notes.toPlainText())
        if len(shown) > 1 or not choices:
            dialogue.import_button.click()
            return
        photograph("-dialogue", dialogue)
        for name, words in choices.items():
            if words is True:
                dialogue.findChild(QtGui.QCheckBox, name).setChecked(True)
            elif isinstance(words, float):
                dialogue.findChild(QtGui.QDoubleSpinBox, name).setValue(words)
            else:
                dialogue.findChild(QtGui.QComboBox, name).setCurrentText(words)
        dialogue.keep_up()

    with mock.patch("mdspline_freecad.commands.choose_file", return_value=path):
        answering(answer, command)
    return shown


def imports_and_undoes():
    document = FreeCAD.newDocument("Imported")
    before, after = import_through_the_dialogue(
        "Mdspline_Import", os.environ["SAMPLES"] + "/bracket.dxf", {"text": True, "units": "Inches"})
    assert before.startswith("100 × ") and "Left out: 1 × TEXT (“Text as outlines” draws it)" in before, before
    assert after.startswith("2540 × ") and "Left out" not in after, after
    assert document.Objects
    document.undo()
    assert not document.Objects


def complains_and_leaves_nothing():
    document = FreeCAD.newDocument("Solid")
    box = document.addObject("Part::Box", "Box")
    document.recompute()
    select(box)
    messages = []
    answering(lambda dialogue: (messages.append(dialogue.text()), dialogue.accept()), "Mdspline_Compact")
    assert "solid" in messages[0] and document.Objects == [box] and box.Visibility


def imports_onto_a_face_at_a_size():
    document = FreeCAD.newDocument("OnAFace")
    box = document.addObject("Part::Box", "Box")
    document.recompute()
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(box, "Face6")
    _, after = import_through_the_dialogue(
        "Mdspline_ImportAsSketch", os.environ["SAMPLES"] + "/bracket.dxf", {"width": 8.0, "continuity": "Tangent (G1)"})
    box.Height = 25
    document.recompute()
    bounds = document.Sketch.Shape.optimalBoundingBox()
    assert after.startswith("8 × ") and abs(bounds.XLength - 8) < 0.05, (after, bounds)
    assert abs(bounds.Center.z - 25) < 1e-6 and document.Sketch.FullyConstrained


def accept_as_tangent(dialogue):
    dialogue.findChild(QtGui.QComboBox, "continuity").setCurrentText("Tangent (G1)")
    assert dialogue.flags() == ["--continuity=g1"]
    dialogue.accept()


def makes_sketches_that_pad():
    document = FreeCAD.newDocument("Sketches")
    body = document.addObject("PartDesign::Body", "Body")
    FreeCADGui.ActiveDocument.ActiveView.setActiveObject("pdbody", body)
    import_through_the_dialogue("Mdspline_ImportAsSketch", os.environ["SAMPLES"] + "/bracket.dxf", {})
    [imported] = body.Group
    select(*document.Objects)
    answering(accept_as_tangent, "Mdspline_CompactToSketch")
    sketch = body.Group[-1]
    assert sketch is not imported and sketch.TypeId == "Sketcher::SketchObject" and not imported.Visibility
    select(sketch)
    FreeCADGui.runCommand("Mdspline_Compact")
    pad = body.newObject("PartDesign::Pad", "Pad")
    pad.Profile = document.CompactOutline
    document.recompute()
    assert document.CompactOutline in body.Group and len(pad.Shape.Solids) == 1 and pad.Shape.isValid()
    pad.Visibility = document.CompactOutline.Visibility = False
    for overlay in "Comb", "Degree", "KnotMultiplicity", "PoleWeight":
        FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Sketcher/General").SetBool(
            f"BSpline{overlay}Visible", False)
    FreeCADGui.ActiveDocument.setEdit(imported)


def arrange_the_window():
    window = FreeCADGui.getMainWindow()
    window.setGeometry(0, 0, 1280, 800)
    for dock in window.findChildren(QtGui.QDockWidget):
        dock.setVisible(dock.objectName() in ("Combo View", "Model"))
        window.resizeDocks([dock], [380], QtCore.Qt.Horizontal)
    FreeCADGui.updateGui()
    for splitter in window.findChildren(QtGui.QSplitter):
        splitter.setSizes([130, 450])
    FreeCADGui.SendMsgToActiveView("ViewFit")


def photograph(suffix="", widget=None):
    if os.environ.get("MDSPLINE_SCREENSHOT"):
        picture = widget.grab() if widget else QtGui.QApplication.primaryScreen().grabWindow(0)
        picture.save(os.environ["MDSPLINE_SCREENSHOT"].replace(".png", suffix + ".png"))


def end():
    photograph()
    finish("passed")


def start():
    try:
        compacts_the_selection()
        imports_and_undoes()
        complains_and_leaves_nothing()
        imports_onto_a_face_at_a_size()
        makes_sketches_that_pad()
        arrange_the_window()
        QtCore.QTimer.singleShot(1500, end)
    except Exception:
        finish(traceback.format_exc())


QtCore.QTimer.singleShot(500, start)
