"""The print layout of a flow map, from a layer of arcs to the exported file."""

# The key of a layout's copies of layers, as a copied “fid” need not be unique. It also marks them.
COPY_KEY = "map_fid"
