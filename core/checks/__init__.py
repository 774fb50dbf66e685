"""What is wrong with a network, and where."""
