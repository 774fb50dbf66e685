"""The kinds of result, a module for each: its fields, styles, legend and printed key figures.

Start with ``kind.py``, which says what a module declares, and then ``comparison.py``, a short one.
``apply.py`` gives an output layer its labels and styles. ``annotations.py`` has what a kind writes
on a printed map.
"""
