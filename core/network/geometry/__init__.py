"""What connects to what: drawn lines or end ids go in, and edges between nodes come out.

Read ``vertices.py`` first. ``junctions.py`` or ``end_ids.py`` connects the lines, ``snapping.py``
puts the stations on them, and ``edges.py`` and ``nodes.py`` cut and number the result.
"""
