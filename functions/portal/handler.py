"""Writes the portal's pages and the open data.

Touches: archive, bookmarks, chronicle, current, documents, drills, duty, feeds, keys, policies,
portal_files, registers, score_queue, sheets, validate_queue.
"""

from functools import partial
from pathlib import Path

from noroshi.api.pages import media_type_of, page_files
from noroshi.batch import queue_handler
from noroshi.hub import Hub
from noroshi.model.portal import PortalJob, PublicFile
from noroshi.stages.portal.publishing import publish, publish_together

_ASSETS = {
    name: PublicFile(path.read_bytes(), media_type_of(path), "public, max-age=300")
    for name, path in page_files(Path(__file__).with_name("page")).items()
}

hub = Hub()
handler = queue_handler(
    hub, PortalJob, partial(publish, _ASSETS), together=partial(publish_together, _ASSETS)
)
