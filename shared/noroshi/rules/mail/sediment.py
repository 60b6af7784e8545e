"""Names that have moved."""

from noroshi.rules.mail.released import sediment_cases

__all__ = ["sediment_cases"]
