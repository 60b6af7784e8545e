"""What the alerts topic is told about a revision."""

from noroshi.model.alert import Alert, Announcement
from noroshi.rules.geography import prefectures_of
from noroshi.rules.wording import summary_of


def announcement_of(alert: Alert) -> Announcement:
    revision = alert.revision
    prefectures = {code for area in alert.areas for code in prefectures_of(area)}
    return Announcement(
        revision=revision,
        severity=alert.severity,
        alert_level=alert.alert_level,
        prefectures=tuple(sorted(prefectures | {target.code[:2] for target in alert.targets})),
        path=f"/documents/{revision.document_id}/revisions/{revision.number}",
        summary=summary_of(alert),
    )
