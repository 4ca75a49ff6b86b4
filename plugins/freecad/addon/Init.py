"""Run by FreeCAD at start-up, with or without a window: registers the file types."""
import FreeCAD

FreeCAD.addImportType("MD-spline (*.mdspline *.mdpack)", "mdspline_freecad.files")
FreeCAD.addImportType("DXF or SVG, compacted by mdspline (*.dxf *.svg *.svgz)", "mdspline_freecad.files")
FreeCAD.addExportType("MD-spline (*.mdspline)", "mdspline_freecad.files")
FreeCAD.addExportType("MD-spline, packed (*.mdpack)", "mdspline_freecad.files")
