"""Names that have moved."""

from noroshi.rules.mail.districts import ORDERS
from noroshi.rules.mail.released import evacuation_cases

__all__ = ["ORDERS", "evacuation_cases"]
