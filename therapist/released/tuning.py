"""Tuning constants of the first release that have another name now, or are no constant of their own."""

RENAMED = {
    "threshold": "unknown_word_odds",
    "known_threshold": "dictionary_word_odds",
    "confident": "fix_probability",
    "repeat": "recurrence",
    "gibberish": "gibberish_letter_cost",
    "check_margin": "unknown_word_margin",
    "name_limit": "name_slip_limit",
    "join_limit": "joined_slip_limit",
    "hurried": "shorthand_share",
    "rival_gain": "least_rival_gain",
    "rival_limit": "rival_slip_limit",
    "misfit": "surprisal_for_slips",
    "confusable_misfit": "surprisal_for_confusions",
    "trained_misfit": "surprisal_for_similar_words",
    "trained_threshold": "similar_word_odds",
}
# A pack may still set these. Otherwise each has the value of the other.
MERGED = {"join_margin": "unknown_word_margin"}
