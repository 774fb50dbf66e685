"""Questions that take many assignments: a problem goes in, and a ranking or a choice comes out.

``losses/`` asks what losing a line would cost, and ``projects/`` what a budget should buy. Both
solve side by side with ``runners/``.
"""
