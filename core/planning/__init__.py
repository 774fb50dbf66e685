"""Questions that take many assignments: a problem goes in, and a ranking or a choice comes out.

``losses/`` asks what losing a line would cost, ``projects/`` what a budget should buy, and
``scenarios/`` whether an option pays over the years. All solve side by side with ``runners/``.
``calibration/`` finds the train loads or the demand that fit counts.
"""
