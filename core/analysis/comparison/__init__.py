"""Two plans go in, and what changes between them comes out, by arc and in all.

Start with ``compare.py``. ``overlay.py`` finds the same track in both networks.
"""
