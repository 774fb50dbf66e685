"""A plan and counts of real traffic go in, and how well they fit comes out.

Start with ``validate.py``. ``suspects.py`` finds the counts that cannot be right, ``fit.py``
measures, ``corridors.py`` finds where the plan is worst, and ``sentences.py`` says it in words.
"""
