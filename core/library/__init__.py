"""The library's way in: a program's tables and keyword arguments go in, and a problem comes out.

``from_tables.py`` has the public functions. They take the same steps as the worker does for the
toolbox.
"""
