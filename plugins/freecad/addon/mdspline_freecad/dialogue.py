"""The dialogues. That for importing has the settings, and what they make of the file."""
import os
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, Dict, List, Optional, Tuple

import Part
from PySide import QtCore, QtGui

from . import feature, program, to_part
from .controls import Control, dimensions_box, number_box, offered_options
from .program import Json

POLL = 150  # ms
DIMENSIONS = "Driving dimensions"


def wording(note: Json, labels: Dict[str, str]) -> str:
    """Names the dialogue's controls in place of the program's flags."""
    text = note.get("template", note["text"])
    for setting in note.get("settings", []):
        option = setting["option"]
        flag = f"--{option} {setting.get('value', '')}".strip()
        text = text.replace("{}", f"“{labels[option]}”" if option in labels else f"mdspline's {flag}", 1)
    return f"{'Left out' if note['level'] == 'skipped' else 'Warning'}: {note['count']} × {text}"


def size_of(drawing: Json) -> str:
    scale = drawing.get("unitInMillimetres", 1.0)
    parts = [part for shape in drawing["shapes"] for part in to_part.wires(shape, scale) + to_part.dots(shape, scale)]
    if not parts:
        return "Nothing"
    box = Part.makeCompound(parts).optimalBoundingBox()
    return f"{box.XLength:.5g} × {box.YLength:.5g} mm"


class ImportDialogue(QtGui.QDialog):
    """Converts in the background whenever a setting changes. Once accepted, it has the drawing and the report."""

    def __init__(self, parent: Any, path: str, as_sketch: bool) -> None:
        super().__init__(parent)
        self.path = path
        self.as_sketch = as_sketch
        self.converted: Optional[Tuple[Json, Json]] = None
        self.asked: List[str] = []
        self.job: Optional["Future[Tuple[Json, Json]]"] = None
        self.worker = ThreadPoolExecutor(1)
        self.setWindowTitle(f"Import {os.path.basename(path)}{' as a sketch' if as_sketch else ''}")
        self.lay_out()
        self.timer = QtCore.QTimer(self)
        self.timer.timeout.connect(self.keep_up)
        self.finished.connect(self.timer.stop)
        self.timer.start(POLL)
        self.keep_up()

    def lay_out(self) -> None:
        self.form = QtGui.QFormLayout()
        self.tolerance = number_box(" mm", 0.0001)
        self.tolerance.setValue(feature.DEFAULT_TOLERANCE)
        self.form.addRow("Tolerance", self.tolerance)
        self.dimensions = dimensions_box(True)
        if self.as_sketch:
            self.form.addRow(DIMENSIONS, self.dimensions)
        self.controls = [Control(option) for option in offered_options()]
        self.labels = {"tolerance": "Tolerance"}
        for control in self.controls:
            self.form.addRow(control.option["label"], control.widget)
            self.labels[control.option["name"]] = control.option["label"]
        self.counts = QtGui.QLabel(objectName="Counts", wordWrap=True)
        self.counts.setStyleSheet("font-weight: bold")
        self.notes = QtGui.QPlainTextEdit(objectName="Notes", readOnly=True)
        self.notes.setMinimumSize(440, 100)
        self.buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.import_button = self.buttons.button(QtGui.QDialogButtonBox.Ok)
        self.import_button.setText("Import")
        column = QtGui.QVBoxLayout(self)
        column.addLayout(self.form)
        for widget in self.counts, self.notes, self.buttons:
            column.addWidget(widget)

    def choices(self) -> List[str]:
        """The arguments but for the tolerance."""
        output = program.FOR_SKETCH if self.as_sketch else program.AS_EDGES
        return [os.path.abspath(self.path), *output, *(flag for control in self.controls for flag in control.flags())]

    def arguments(self) -> List[str]:
        return [*self.choices(), "--tolerance", f"{self.tolerance.value()!r}mm"]

    def start(self) -> "Future[Tuple[Json, Json]]":
        if self.as_sketch:
            return self.worker.submit(program.convert_for_sketch, self.choices(), self.tolerance.value())
        return self.worker.submit(program.convert, self.arguments())

    def keep_up(self) -> None:
        """Starts a conversion if the settings have changed, or shows one that has ended."""
        if self.arguments() != self.asked:
            if self.job is not None:
                self.job.cancel()
            self.asked = self.arguments()
            self.job = self.start()
            self.show_state("Converting…", "", None)
        elif self.job is not None and self.job.done():
            job, self.job = self.job, None
            try:
                drawing, report = job.result()
            except program.MdsplineError as error:
                self.show_state("It cannot be imported like this.", str(error), None)
                return
            notes = [wording(note, self.labels) for note in report["notes"] if note["level"] != "info"]
            counts = f"{size_of(drawing)}; {program.summary(drawing, report)}"
            self.show_state(counts, "\n".join(notes) or "Nothing is left out.", (drawing, report))

    def show_state(self, counts: str, notes: str, converted: Optional[Tuple[Json, Json]]) -> None:
        self.converted = converted
        self.counts.setText(counts)
        self.notes.setPlainText(notes)
        self.import_button.setEnabled(converted is not None)

    def accept(self) -> None:
        self.keep_up()  # A setting may have changed since the last look.
        if self.converted is not None:
            super().accept()


class SketchDialogue(QtGui.QDialog):
    """The settings of Compact to Sketch. What is selected has its size already."""

    def __init__(self, parent: Any, tolerance: float, with_dimensions: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle("Compact to Sketch")
        self.tolerance = number_box(" mm", 0.0001)
        self.tolerance.setValue(tolerance)
        self.dimensions = dimensions_box(with_dimensions)
        self.controls = [Control(option) for option in offered_options() if option["group"]["name"] == "compacting"]
        buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QtGui.QFormLayout(self)
        form.addRow("Tolerance", self.tolerance)
        form.addRow(DIMENSIONS, self.dimensions)
        for control in self.controls:
            form.addRow(control.option["label"], control.widget)
        form.addRow(buttons)

    def flags(self) -> List[str]:
        return [flag for control in self.controls for flag in control.flags()]
