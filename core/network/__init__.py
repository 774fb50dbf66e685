"""From the tables of lines and stations to the directed network.

Start with ``build.py``, whose steps are the order to read in: ``geometry/`` finds what connects to
what, and ``attributes/`` what each arc can carry and costs.
"""
