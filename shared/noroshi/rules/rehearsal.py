"""The situation and the mail rules, played in memory. The gate runs a policy's cases through it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime

from noroshi.model.alert import Alert
from noroshi.model.jobs import ValidateJob
from noroshi.model.keys import Person
from noroshi.model.ledger import Ledger, TownLedgers
from noroshi.model.mail import Carrier
from noroshi.model.message import Message
from noroshi.model.policy import PolicyVersion
from noroshi.model.revision import Head
from noroshi.model.situation import ScoredAlert, Sheet
from noroshi.model.terms import Mode
from noroshi.rules.changes import assess
from noroshi.rules.mail.closing import Circumstances
from noroshi.rules.mail.reconciling import Reconciled, concerned, reconcile
from noroshi.rules.mail.triggers import Trigger
from noroshi.rules.series import document_ids, propose
from noroshi.rules.situation.merging import merge, sheets_to_read, shift_of
from noroshi.rules.situation.standing import statements_at
from noroshi.rules.situation.words import words_of

_NOBODY = Person(holder="rehearsal", organisation="rehearsal")


@dataclass
class Rehearsal:
    version: PolicyVersion
    carriers: tuple[Carrier, ...]
    paused: bool = False
    sheets: dict[str, Sheet] = field(default_factory=dict)
    ledgers: dict[str, TownLedgers] = field(default_factory=dict)
    _latest: dict[str, tuple[Head, Message]] = field(default_factory=dict)
    _heard: int = 0

    def score(self, message: Message) -> ScoredAlert:
        """It arrives at its own time, as the next revision of its document."""
        self._heard += 1
        message_id, now = message.header.mode.identifier(str(self._heard)), message.header.issued_at
        job = ValidateJob(message_id=message_id, received_at=now, fingerprint="", entered_by=_NOBODY)
        known = [self._latest[each] for each in document_ids(message) if each in self._latest][:1]
        revision = propose(message, job, [head for head, _ in known])
        self._latest[revision.document_id] = Head(document_id=revision.document_id, latest=revision), message
        alert, shift = assess(revision, message, [earlier for _, earlier in known]), None
        if words := words_of(alert):
            sheets = {name: self.sheets.get(name, Sheet()) for name in sheets_to_read(words, alert)}
            altered, shift = merge(sheets, words, alert)
            self.sheets |= altered
        return ScoredAlert(**dict(alert), shift=shift)

    def route(self, alert: Alert, now: datetime) -> Reconciled:
        met, revision = concerned(alert, shift_of(alert), self.version.policy), alert.revision
        return self.reconcile(*met, revision.message_id, now) if met else Reconciled()

    def reconcile(self, trigger: Trigger, towns: list[str], occasion: str, now: datetime) -> Reconciled:
        given = Circumstances(occasion, Mode.of(occasion), self.version, now, self.paused)
        ledgers = {town: self.ledgers.get(town) or dict.fromkeys(self.carriers, Ledger()) for town in towns}
        result = reconcile(ledgers, statements_at(self.sheets.values(), now), trigger, given)
        self.ledgers |= result.ledgers
        return result

    def enter(self, change: Callable[[Ledger], Ledger], *carriers: Carrier) -> None:
        """Records what has become of a mail, in the ledgers of these carriers or else of all."""
        for own in self.ledgers.values():
            own |= {carrier: change(own[carrier]) for carrier in carriers or self.carriers}
