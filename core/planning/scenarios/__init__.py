"""Options for the future go in, and a plan for each in each year comes out, with whether it pays.

Start with ``study.py``. ``scenario.py`` says what goes in, ``solving.py`` solves the runs side by
side, and ``appraisal.py`` has the arithmetic. ``sentences.py`` puts the findings in words, and
``rows.py`` reads the toolbox's table of scenarios.
"""
