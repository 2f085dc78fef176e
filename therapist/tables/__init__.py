"""Reading the tables that linguists edit."""
