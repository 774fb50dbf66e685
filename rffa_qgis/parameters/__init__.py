"""The parameters that entries share: each is declared, and read from a run into a request.

Start with ``declare.py``, then ``network.py``.
"""
