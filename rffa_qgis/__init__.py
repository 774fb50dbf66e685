"""The QGIS side: a thin adapter. It imports no compiled package but numpy."""
