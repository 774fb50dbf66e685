"""Candidate projects and a budget go in, and the best set to build comes out, with a proved gap.

Start with ``invest.py`` and ``search.py``. ``valuer.py`` solves the sets that the search asks for.
Each solve gives cuts, from which ``benders.py`` picks the next set to try.
"""
