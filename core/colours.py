"""The colours of maps and reports.

Blue against orange and red stays apart in every common kind of colour blindness.
"""

INK = "#1d2733"
MUTED_INK = "#5b6773"
PAPER = "#ffffff"
LAND = "#f7f5f0"
SEA = "#e3ebf0"
COAST = "#c3ced6"
TRACK = "#a3a7ab"
PANEL = "#f1f4f8"
CREAM = "#fdf6e6"

PALE_BLUE = "#93bcda"
BLUE = "#5596c6"
DEEP_BLUE = "#1f5a96"
PALE_GREY = "#d5dae0"
GREY = "#b4bbc2"
SLATE = "#7d8b96"
EMPTIES = "#cdc6b8"
YELLOW = "#f6c85f"
ORANGE = "#f29a1f"
VERMILION = "#d9541e"
CRIMSON = "#a50f3c"
GREEN = "#14936f"
PURPLE = "#4b2d83"

# Ten hues that also differ in lightness, the strongest first.
DISTINCT = (
    DEEP_BLUE,
    ORANGE,
    GREEN,
    CRIMSON,
    "#6cbbe8",
    "#cc79a7",
    PURPLE,
    "#cfd94e",
    "#8c5a2b",
    "#39434d",
)
