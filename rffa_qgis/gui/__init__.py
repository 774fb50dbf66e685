"""What only the desktop has: the message bar, the options and the dialogs."""
