"""Colours. Blue against orange and red stays apart in every common kind of colour blindness."""

INK = "#1d2733"
MUTED_INK = "#5b6773"
PAPER = "#ffffff"
LAND = "#f7f5f0"
SEA = "#e3ebf0"
COAST = "#c3ced6"
TRACK = "#a3a7ab"

PALE_BLUE = "#93bcda"
BLUE = "#5596c6"
DEEP_BLUE = "#1f5a96"
GREY = "#b4bbc2"
SLATE = "#7d8b96"
YELLOW = "#f6c85f"
ORANGE = "#f29a1f"
VERMILION = "#d9541e"
CRIMSON = "#a50f3c"

# Ten hues that also differ in lightness, the strongest first.
DISTINCT = (
    DEEP_BLUE,
    ORANGE,
    "#14936f",
    CRIMSON,
    "#6cbbe8",
    "#cc79a7",
    "#4b2d83",
    "#b5b335",
    "#8c5a2b",
    "#39434d",
)
