"""A plan and counts of real traffic go in, and how well they fit comes out.

Start with ``validate.py``. ``line_matching.py`` finds each count's arcs.
"""
