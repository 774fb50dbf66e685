"""Groups of parameters: how each is declared, and what it puts into a request."""
