"""Names that have moved."""

from noroshi.rules.mail.released import tsunami_cases

__all__ = ["tsunami_cases"]
