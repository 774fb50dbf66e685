"""A plan and counts of real traffic go in, and how well they fit comes out.

Start with ``validate.py``. ``fit.py`` measures, and ``corridors.py`` finds the worst.
"""
