"""The printed map: a layer of results goes in, and a layout and its PDF, SVG or PNG come out.

Start with ``document.py``, which gathers what is shown, then ``print_layout.py`` and ``export.py``.
"""

# The key of a layout's copies of layers, as a copied “fid” need not be unique. It also marks them.
COPY_KEY = "map_fid"
