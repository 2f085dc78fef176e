"""What the layers share: results, settings, hooks, and the protocols that plugins are given."""
