"""The simulated annealing of Lin (2018), as the paper gives it: an instance in, its best trees out.

Start with ``annealer.py``, the cooling. ``chain.py`` has the moves.
"""
