"""Layers go in as plain values, and the worker's tables come out as files, tables and layers.

For reading, start with ``sources.py``. For writing, follow ``destinations.py``, ``refusals.py``,
``outputs.py`` and ``delivery.py``: every output is checked first, written aside, and put in place
with the others.
"""
