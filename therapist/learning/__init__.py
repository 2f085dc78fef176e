"""Commands that learn from errors and from raw text."""
