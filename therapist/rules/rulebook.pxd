# That this file exists has rulebook.py compiled. It runs for every sentence, and needs no C types.
