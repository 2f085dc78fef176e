# That this file exists has conditions.py compiled. It runs for every sentence, and needs no C types.
