"""Any language for which a Hunspell dictionary is installed."""
