"""Time zones by name, on every platform."""

import re
import warnings
from datetime import datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo

from leakest.errors import InputError


def zone_named(name: str) -> tzinfo:
    """An IANA zone, or a fixed offset such as `-06:00`."""
    if match := re.fullmatch(r"([-+])([01]\d):([0-5]\d)", name):
        return timezone(int(match[1] + "1") * timedelta(hours=int(match[2]), minutes=int(match[3])))
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise InputError(f"'{name}' is not a time zone; type it like America/Chicago") from None


@cache
def local_zone_name() -> str:
    """This computer's zone, or its present offset when the zone has no name."""
    import tzlocal

    offset = datetime.now().astimezone()
    try:
        with warnings.catch_warnings(action="ignore"):
            name = tzlocal.get_localzone_name()
        if name and offset.astimezone(zone_named(name)).utcoffset() == offset.utcoffset():
            return name
    except (LookupError, ValueError, OSError):
        pass
    return offset.isoformat()[-6:]
