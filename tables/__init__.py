"""The tables that linguists edit: a folder for each pack."""
