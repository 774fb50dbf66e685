"""What all of the plugin uses: QGIS's objects go in, and plain values come out.

Start with ``run.py``, one run's parameters. ``compat.py`` has what differs between versions of
QGIS.
"""
