"""What every method shares: a problem goes in, and its arrays, sums and lower bound come out.

Start with ``instance.py``, then ``bound.py``, which is the proof that comes with each plan.
"""
