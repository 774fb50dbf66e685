"""The library's way in from tables: what the plugin's dialog and layers are to QGIS."""
