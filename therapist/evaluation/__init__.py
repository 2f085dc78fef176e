"""Measures what tables do: accuracy on known errors, and the account of one word."""
