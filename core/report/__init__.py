"""Reports: a result goes in, and an HTML page that is complete in itself comes out.

Start with ``html.py``, the parts of a page, and ``assignment.py``. ``charts.py`` and ``svg_map.py``
draw, ``workbook.py`` writes XLSX files, and each other file reports on one toolbox entry.
"""
