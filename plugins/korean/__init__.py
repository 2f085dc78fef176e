"""The Korean pack."""
