"""A control for each option that the program offers to FreeCAD. Their table is written when the add-on is installed."""
import json
import os
from typing import Any, List

from PySide import QtGui

from . import FOLDER
from .program import Json


def offered_options() -> List[Json]:
    with open(os.path.join(FOLDER, "options.json"), encoding="utf-8") as file:
        options: List[Json] = json.load(file)
    return options


def number_box(suffix: str, least: float) -> Any:
    box = QtGui.QDoubleSpinBox(decimals=4, suffix=suffix, singleStep=0.01)
    box.setRange(least, 1e5)
    return box


def dimensions_box(is_checked: bool) -> Any:
    box = QtGui.QCheckBox(objectName="dimensions", checked=is_checked)
    box.setToolTip("Fully constrains the sketch, so that only what is edited moves")
    return box


class Control:
    """The widget for one option."""

    def __init__(self, option: Json) -> None:
        self.option = option
        self.unit = "" if option["kind"] == "number" else "mm"
        if option["kind"] == "switch":
            self.widget: Any = QtGui.QCheckBox()
        elif "choices" in option:
            self.widget = self.drop_down()
        elif option["kind"] == "signed-length":
            self.widget = number_box(" mm", -1e5)
        else:
            self.widget = number_box(f" {self.unit}".rstrip(), 0)
            self.widget.setSpecialValueText("As the file says")
        self.widget.setObjectName(option["name"])
        self.widget.setToolTip(option.get("hint", ""))

    def drop_down(self) -> Any:
        box = QtGui.QComboBox()
        if not self.option["default"]:
            box.addItem("As the file says", "")
        for choice in self.option["choices"]:
            if choice["label"]:
                box.addItem(choice["label"], choice["word"])
        box.setCurrentIndex(box.findData(self.option["default"]))
        return box

    def flags(self) -> List[str]:
        """Returns no flag for a control that was left alone."""
        flag = "--" + self.option["name"]
        if isinstance(self.widget, QtGui.QCheckBox):
            return [flag] if self.widget.isChecked() else []
        if isinstance(self.widget, QtGui.QComboBox):
            word = self.widget.currentData()
            return [f"{flag}={word}"] if word != self.option["default"] else []
        value = self.widget.value()
        return [f"{flag}={value!r}{self.unit}"] if value else []
