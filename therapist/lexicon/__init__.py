"""The dictionary that sifts what the therapies propose."""
