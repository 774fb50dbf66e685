"""Price-guided annealing, the default method: an instance in; its best trees, and prices, out.

Start with ``annealer.py``. It finds what capacity is worth (``pricing.py``), and then makes the
limits hard (``schedule.py``). Both repeat ``rounds.py``, whose move is in ``moves.py``.
``stopping.py`` says when the search ends.
"""
