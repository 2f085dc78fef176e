"""Where a linguist's row matches. reading.py makes a rulebook of the tables, and rulebook.py is its entry point."""
