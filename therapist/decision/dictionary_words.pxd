# That this file exists has dictionary_words.py compiled. It runs for every sentence, and needs no C types.
