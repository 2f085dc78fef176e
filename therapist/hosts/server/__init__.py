"""An HTTP server for hosts in other languages: our own JSON routes, and LanguageTool's."""
