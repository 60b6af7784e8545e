"""Names that have moved."""

from noroshi.rules.mail.reconciling import NO_POLICY
from noroshi.rules.mail.released import Planner

__all__ = ["NO_POLICY", "Planner"]
