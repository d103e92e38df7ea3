"""Reading a pasted table from a request, within its limit."""

from typing import Any
from urllib.parse import parse_qsl

from macdonald_catalog.site.limits import PASTED_BYTES

_FIELDS = 16
_BODY_BYTES = 6 * PASTED_BYTES + 10_000  # a line break is sent as six bytes


class Refused(Exception):
    """The arguments are the status and the message."""


async def form_fields(request: Any) -> dict[str, str]:
    too_large = Refused(
        413, f"The table is larger than {PASTED_BYTES // 1000:,} kB. macdonald check takes larger files."
    )
    if not request.headers.get("content-type", "").startswith("application/x-www-form-urlencoded"):
        raise Refused(400, "Send the table in the field 'table' of a form, as application/x-www-form-urlencoded.")
    body, more = bytearray(), True
    while more:
        message = await request.receive()
        body += message.get("body", b"")
        more = message.get("more_body", False)
        if len(body) > _BODY_BYTES:
            raise too_large
    try:
        fields = dict(parse_qsl(body.decode(), errors="strict", max_num_fields=_FIELDS))
    except ValueError:
        raise Refused(400, "The form could not be read: it must be UTF-8 text.") from None
    fields["table"] = fields.get("table", "").replace("\r\n", "\n")
    if len(fields["table"].encode()) > PASTED_BYTES:
        raise too_large
    return fields
