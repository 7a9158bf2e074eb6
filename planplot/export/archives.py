"""DOCX and xlsx files are zip archives, whose members carry the time of writing."""

import io
import zipfile
from datetime import datetime

EPOCH = datetime(2000, 1, 1)


def undated(archive: bytes) -> bytes:
    """Return the archive with one fixed date on every member, so that the same content has the same bytes."""
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as old, zipfile.ZipFile(content, "w") as new:
        for name in old.namelist():
            member = zipfile.ZipInfo(name, EPOCH.timetuple()[:6])
            member.create_system = 0
            new.writestr(member, old.read(name), zipfile.ZIP_DEFLATED)
    return content.getvalue()
