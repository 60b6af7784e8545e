"""Names that have moved."""

from noroshi.rules.mail.released import Case, Cases

__all__ = ["Case", "Cases"]
