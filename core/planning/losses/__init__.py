"""A plan goes in, and its parts come out, ranked by the cost of losing each.

Start with ``criticality.py``. ``scope.py`` lists what may be lost, and ``scan.py`` orders the work:
``screening.py`` bounds every loss, and ``outcomes.py`` solves the worst.
"""
