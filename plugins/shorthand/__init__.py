"""What people write in a hurry: ad hoc abbreviations, initial consonants, and inflection by guess."""
