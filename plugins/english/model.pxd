# That this file exists has model.py compiled. It runs for every sentence, and needs no C types.
