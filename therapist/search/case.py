"""A correction keeps the case in which its word was typed."""


def recase(text: str, typed: str) -> str:
    """FAMILLY gives FAMILY and Adress gives Address; capitals that the dictionary has (Paris, iPhone) stay."""
    if not typed[:1].isupper():
        return text
    if len(typed) > 1 and typed.isupper():
        return text.upper()
    head = text.partition(" ")[0]
    return text[:1].upper() + text[1:] if head.islower() else text
