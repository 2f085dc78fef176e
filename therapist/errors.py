"""The errors that Therapist raises. Each message is complete: a command prints it without a traceback."""


class TherapistError(Exception):
    """The base of every error that bad input can cause."""


class SettingsError(TherapistError):
    """A setting has a value that cannot be used."""


class FileError(TherapistError):
    """A file cannot be read, decoded or written."""


class TableError(TherapistError):
    """A table or a pack's manifest has faults."""


class DictionaryError(TherapistError):
    """A dictionary is missing, malformed or too large, or uses a feature that we lack."""


class TherapistWarning(UserWarning):
    """Something was skipped, such as a broken plugin, and the work went on."""
