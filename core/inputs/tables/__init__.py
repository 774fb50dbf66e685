"""Reading demand tables as analysts have them."""
