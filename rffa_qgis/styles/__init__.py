"""How each kind of output looks: a layer goes in, and gets symbology that the user can edit.

Start with ``apply.py``. ``bands.py`` sets a band's width from its tonnes.
"""

from enum import Enum
from typing import NamedTuple


class StyleKind(Enum):
    FLOWS = "flows"
    COMMODITIES = "commodities"
    STATIONS = "stations"
    TREES = "trees"
    SELECTION = "selection"
    PATHS = "paths"
    LOSSES = "losses"
    COMPARISON = "comparison"
    VALIDATION = "validation"
    PROJECTS = "projects"
    PROBLEMS = "problems"
    COMPONENTS = "components"
    INPUT = "input"
    TABLE = "table"


class SavedStyle(NamedTuple):
    name: str
    code: str  # empty for the default
    qml: str
