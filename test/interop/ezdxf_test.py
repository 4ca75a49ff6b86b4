"""Fails if ezdxf's audit finds anything to report or fix in the DXF files named, or one has no entities."""
import sys

from ezdxf import recover

faults = []
for path in sys.argv[1:]:
    document, audit = recover.readfile(path)
    faults += [f"{path}: {finding.message}" for finding in audit.errors + audit.fixes]
    if not len(document.modelspace()):
        faults.append(f"{path}: no entities")
sys.exit("\n".join(faults) or None)
