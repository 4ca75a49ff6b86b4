"""Runs the mdspline program."""
import json
import os
import shutil
import subprocess
from typing import Any, Dict, List, Optional, Tuple

from . import FOLDER

Json = Dict[str, Any]
AS_EDGES = ["-", "--to", "bspline", "--option", "curves=edges"]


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
    return json.loads(done.stdout or b"{}"), json.loads(messages)


def notes(report: Json) -> List[str]:
    """The report's warnings, and what was left out."""
    return [
        f"{n['level']}: {n['count']} × {n['text']} {'; '.join(n.get('places', []))}".strip()
        for n in report["notes"] if n["level"] != "info"
    ]
