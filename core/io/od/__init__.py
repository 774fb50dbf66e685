"""Finding the demand in a sheet: a grid goes in, and rows of pairs and tonnes come out.

Start with ``reader.py``. ``form.py`` tells a long table from a matrix, which ``long.py`` and
``matrix.py`` then read without their totals.
"""
