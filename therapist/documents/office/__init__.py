"""Office files as documents. Start reading at document.py.

A container (archive.py, compound.py) holds parts. A format finds the paragraphs of a part, and where each piece of
their text lies in its bytes. A correction is a splice of those bytes, so all else stays as it was.
"""

from therapist.documents.office.document import OfficeDocument

__all__ = ["OfficeDocument"]
