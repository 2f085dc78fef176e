# That this file exists has casing.py compiled. It runs for every sentence, and needs no C types.
