"""A language server: diagnostics, quick fixes and add-to-dictionary. Start reading at server.py."""
