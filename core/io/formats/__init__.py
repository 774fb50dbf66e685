"""A reader for each format of file: a path goes in, and grids of raw cells come out.

Start with ``detect.py``, which picks the reader by the file's content. ``guards.py`` has the limits
on size.
"""
