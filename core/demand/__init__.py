"""From rows of demand and a network to the problem, with every tonne accounted for.

Start with ``pairs.py``. It finds the stations by ``station_matching.py`` or ``zones.py``, and adds
``commodities.py`` and ``prices.py``. ``gravity.py`` makes such rows from station totals, and
``growth.py`` takes a problem to a future year.
"""
