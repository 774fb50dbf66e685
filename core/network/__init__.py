"""From lines, stations and rows of demand to a problem, and what is wrong with them."""
