# That this file exists has passage.py compiled. It runs for every sentence, and needs no C types.
