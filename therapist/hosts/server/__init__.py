"""An HTTP server: the writer's page, and for hosts in other languages our own JSON routes and LanguageTool's."""
