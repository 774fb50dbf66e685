"""A plan and counts go in, and train loads or a demand that fit them better come out.

Start with ``calibrate.py``, which fits and assigns by turns. ``counts.py`` weighs the counts and
leaves corridors out. ``train_loads.py`` and ``demand.py`` each make one kind of fit on fixed
routes, ``tables.py`` writes it as an input, and ``outcome.py`` says what it came to.
"""
