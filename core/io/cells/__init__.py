"""What a table is and what its cells mean, whichever table it is.

Texts and numbers go in as people typed them; values come out, or an error that names the row. Start
with ``input_table.py``. ``numbers.py`` settles the decimal mark, ``spellings.py`` knows blanks, yes
and no, and ``headers.py`` guesses what a column is for.
"""
