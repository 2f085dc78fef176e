"""Keys as X11 and Wayland report them: a keysym, the kernel's code for the key's place, and a mask of modifiers."""

SPACE, BACKSPACE, TAB, RETURN, ESCAPE, KEYPAD_ENTER = 0x20, 0xFF08, 0xFF09, 0xFF0D, 0xFF1B, 0xFF8D
HANGUL, HANJA, F9 = 0xFF31, 0xFF34, 0xFFC6
LEFT, UP, RIGHT, DOWN, PAGE_UP, PAGE_DOWN = range(0xFF51, 0xFF57)
MODIFIER_KEYS = {*range(0xFFE1, 0xFFEF), *range(0xFE01, 0xFE14), 0xFF7F}
SHIFT, CAPS_LOCK, CONTROL = 1, 1 << 1, 1 << 2
SHORTCUT = CONTROL | 1 << 3 | 7 << 5 | 7 << 26  # Control, Alt, Mod3, Super and AltGr; and Super, Hyper and Meta by name

_FUNCTION_KEYS = range(0xFF00, 0x10000)
# The code of each row's first key, and its keys without and with Shift.
_ROWS = {
    2: ("1234567890-=", "!@#$%^&*()_+"),
    16: ("qwertyuiop[]", "QWERTYUIOP{}"),
    30: ("asdfghjkl;'`", 'ASDFGHJKL:"~'),
    43: ("\\zxcvbnm,./", "|ZXCVBNM<>?"),
}
_QWERTY = {code: pair for first, row in _ROWS.items() for code, pair in enumerate(zip(*row, strict=True), first)}


def character(keysym: int) -> str:
    """What the key types in the system's layout, if that is ASCII."""
    return chr(keysym) if SPACE <= keysym <= ord("~") else ""


def qwerty(keysym: int, code: int, state: int) -> str:
    """The character at the key's place on a QWERTY keyboard: Hangul lies there whatever the system's layout is.

    Hangul has no capitals, so only Shift counts. An on-screen keyboard gives no code, and is taken at its word.
    """
    if code in _QWERTY and keysym not in _FUNCTION_KEYS:
        return _QWERTY[code][state & SHIFT]
    typed = character(keysym)
    if state & CAPS_LOCK:
        return typed.upper() if state & SHIFT else typed.lower()
    return typed
