"""The values of `Checked.words`. They are plain numbers, since programs print and store them."""


class CheckResult:
    PASSED = 0
    WRONG_SPELLING = 1
    WRONG_SPACING = 2
    AMBIGUOUS = 3  # doubted, and left as it was typed
    STATISTICAL_CORRECTION = 4  # changed on the word of a model alone
