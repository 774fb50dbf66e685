"""From the user's layers and tables to a problem."""
