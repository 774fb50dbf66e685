"""The simulated annealing of Lin (2018), as the paper gives it."""
