"""Reports: HTML pages that are complete in themselves. ``page`` and ``map`` are the parts."""
