"""How each kind of output looks, in native symbology that the user can go on editing."""

from enum import Enum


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
