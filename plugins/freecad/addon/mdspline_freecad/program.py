"""Runs the mdspline program."""
import json
import os
import shutil
import subprocess
from typing import Any, Dict, List, Optional, Tuple

import FreeCAD

from . import FOLDER

Json = Dict[str, Any]
AS_EDGES = ["-", "--to", "bspline", "--option", "curves=edges"]
# Rounding would bend tangent joints a little, and a sketch's solver would then move the curves.
FOR_SKETCH = [*AS_EDGES, "--option", "digits=all"]
SPARE = "spareMillimetres"  # Under this key a drawing has what its conversion left of the tolerance.
SNAPPING_SHARE = 0.25


class MdsplineError(RuntimeError):
    """Something to tell the user, in words."""


def binary() -> str:
    try:
        with open(os.path.join(FOLDER, "binary.txt"), encoding="utf-8") as file:
            path: Optional[str] = file.read()
    except OSError:
        path = None
    if not path or not os.path.isfile(path):
        path = shutil.which("mdspline")
    if not path:
        raise MdsplineError("The mdspline program was not found. Run 'mdspline host install freecad' again.")
    return path


def convert(arguments: List[str], drawing: Optional[Json] = None) -> Tuple[Json, Json]:
    """Returns the drawing that the program wrote to its standard output, if it did, and its report."""
    try:
        done = subprocess.run(
            [binary(), "convert", "--json", *arguments],
            input=json.dumps(drawing).encode() if drawing else b"",
            capture_output=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as error:
        raise MdsplineError(f"The mdspline program could not be started: {error}") from None
    messages = done.stderr.decode("utf-8", "replace").strip()
    if done.returncode:
        raise MdsplineError(messages.split("\nSee '")[0] or f"mdspline ended with status {done.returncode}")
    written, report = json.loads(done.stdout or b"{}"), json.loads(messages)
    if written:
        unused = max(report.get("tolerance", 0.0) - report["deviation"], 0.0)
        written[SPARE] = unused * written.get("unitInMillimetres", 1.0)
    return written, report


def convert_for_sketch(arguments: List[str], tolerance: float, drawing: Optional[Json] = None) -> Tuple[Json, Json]:
    """Like convert, but keeps some of a tolerance in mm spare, with which a sketch can be snapped."""
    kept = SNAPPING_SHARE * tolerance
    written, report = convert([*arguments, "--tolerance", f"{tolerance - kept!r}mm"], drawing)
    written[SPARE] += kept
    return written, report


def compaction_flags(tolerance: float) -> List[str]:
    """For shapes of a document. FreeCAD's importers leave each line an object of its own, so pieces are chained."""
    return ["--tolerance", f"{tolerance!r}mm", *joining_flags(tolerance)]


def joining_flags(tolerance: float) -> List[str]:
    return ["--join", f"{tolerance / 100!r}mm"]


def notes(report: Json) -> List[str]:
    """The report's warnings, and what was left out."""
    return [
        f"{n['level']}: {n['count']} × {n['text']} {'; '.join(n.get('places', []))}".strip()
        for n in report["notes"] if n["level"] != "info"
    ]


def summary(drawing: Json, report: Json) -> str:
    deviation = report["deviation"] * drawing.get("unitInMillimetres", 1.0)
    return f"{report['before']['points']} → {report['after']['points']} points, within {deviation:.3g} mm"


def tell(name: str, drawing: Json, report: Json) -> None:
    """Prints the counts and the notes in FreeCAD's report view."""
    FreeCAD.Console.PrintMessage(f"mdspline: {name}: {summary(drawing, report)}\n")
    for note in notes(report):
        FreeCAD.Console.PrintWarning(f"mdspline: {name}: {note}\n")
