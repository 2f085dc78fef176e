"""The readings of a sentence."""
