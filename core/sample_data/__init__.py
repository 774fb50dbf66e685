"""The samples: China's main corridors, and an invented railway. Their freight is generated.

A name goes in, and input tables come out. Start with ``samples.py``. QGIS imports this package at
its start, so this file needs the standard library alone.
"""

from ..text import tr


def sample_note(name: str) -> str:
    """What goes with the data, so that nobody quotes it."""
    if name == "railway":
        return tr("RFFA's sample. The railway is invented; its demand and counts are generated.")
    return tr("RFFA's sample. Places are approximate; demand and capacities are generated.")
