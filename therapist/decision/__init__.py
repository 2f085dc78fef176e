"""Speak or stay silent; fix or ask. Start reading at judge.py."""
