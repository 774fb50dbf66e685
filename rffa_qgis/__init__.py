"""The plugin: layers and parameters go in, and styled layers, printed maps and reports come out.

Start with ``provider.py`` and ``algorithms/``. An entry reads its ``parameters/`` and sends a
request to the worker through ``runtime/``; ``io/`` writes what comes back, and ``results/`` styles
it.
"""
