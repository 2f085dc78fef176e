"""The search that walks rewrites and a lexicon together."""
