"""Starts a new language pack."""
