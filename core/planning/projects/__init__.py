"""Candidate projects and a budget go in, and the best set to build comes out, with a proved gap.

Start with ``invest.py`` and ``search.py``. Each set that is solved gives cuts (``benders.py``),
from which ``master.py`` picks the next set to try.
"""
