"""The compiled code that all methods share. Arrays go in, and are changed in place.

Read ``jit.py`` for the rules, then ``graph.py`` and ``tree.py`` for the arrays.
"""
