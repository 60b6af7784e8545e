"""Names that have moved."""

from noroshi.rules.mail.released import Occasion, rule_on, settled

__all__ = ["Occasion", "rule_on", "settled"]
