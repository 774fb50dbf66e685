"""Price-guided annealing, the default method."""
