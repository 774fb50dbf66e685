"""Reading tables: a file, a DataFrame or a QGIS layer goes in, and an ``InputTable`` comes out.

Start with ``roles.py``, which has what each kind of table needs, and ``resolver.py``, which finds
those columns. ``sources.py`` and ``qgis_layers.py`` fetch the cells, by way of ``formats/``. What a
cell means is in ``cells/``. Demand may also be a matrix, so it has ``od/``.
"""
