"""What one plan says, or two: plans go in, and tables and sentences come out.

Start with ``results.py``, the flows and shipments, and ``summary.py``. Questions about routes go
through ``routes.py``. ``comparison/`` takes two plans, and ``validation/`` a plan and counts.
"""
