"""Finds the prose in a file and puts corrections back, leaving all else as it was. Start reading at reading.py."""
