"""The recovery methods that every language gets. Each is a plugin that an application can reorder or switch off."""
