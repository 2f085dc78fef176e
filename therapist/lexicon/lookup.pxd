# That this file exists has lookup.py compiled. It runs for every sentence, and needs no C types.
