"""Many tasks on the same data go in, and their results come out as they are ready.

Start with ``runner.py``. ``local.py`` uses this computer's cores, and ``cluster.py`` uses Dask.
"""
