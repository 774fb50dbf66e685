"""The print layout of a flow map, from a layer of arcs to the exported file."""
