"""A module for each toolbox entry. Its parameters go in, and a request for the worker comes out.

Start with ``base.py``, which runs them all, and then ``trees.py``, a short one.
"""
