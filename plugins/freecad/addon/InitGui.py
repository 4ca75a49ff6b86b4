"""Run by FreeCAD at start-up, with a window: registers the workbench."""
import FreeCADGui


class MdsplineWorkbench(FreeCADGui.Workbench):
    MenuText = "mdspline"
    ToolTip = "Compact outlines within a proved tolerance"

    def __init__(self) -> None:
        # FreeCAD runs this file in a scope that its methods cannot see, so they import for themselves.
        from mdspline_freecad import ICON
        self.__class__.Icon = ICON

    def Initialize(self) -> None:
        from mdspline_freecad import commands
        names = commands.register()
        self.appendToolbar("mdspline", names)
        self.appendMenu("mdspline", names)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


FreeCADGui.addWorkbench(MdsplineWorkbench())
