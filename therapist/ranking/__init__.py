"""Weighing proposals against each other and against the word as typed."""
