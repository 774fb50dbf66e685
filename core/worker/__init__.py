"""The process that works for QGIS: its requests, its channel and its jobs."""
