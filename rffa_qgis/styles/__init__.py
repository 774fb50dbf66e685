"""How each kind of output looks, in native symbology that the user can go on editing."""
