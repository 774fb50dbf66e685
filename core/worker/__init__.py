"""The process that serves QGIS: a request goes in; log lines, tables and files come out.

Start with ``requests.py`` and ``server.py``. ``inputs.py`` turns a request's layers into a problem,
and ``jobs/`` calls the library.
"""
