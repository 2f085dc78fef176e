"""Keeps programs and files that were written for an earlier release working. Nothing new needs this."""
