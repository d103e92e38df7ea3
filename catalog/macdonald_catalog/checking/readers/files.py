"""A table's bytes, from a path or a stream, and their text however it was saved."""

import codecs
import os
import re
from typing import IO

from macdonald.errors import InvalidInput
from macdonald_catalog.checking.bounds import require

Source = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]
ZIP = b"PK\x03\x04"
SAVE_AS = "save the sheet as CSV or .xlsx"
_OTHER_KINDS = {
    b"\xd0\xcf\x11\xe0": f"this is an old or encrypted workbook; {SAVE_AS}",
    b"%PDF": "this is a PDF; copy the table into a text file, or use its LaTeX source",
    b"\x1f\x8b": "this file is compressed; unpack it first",
    b"SQLite format 3": "this is a database, not a table; to check a catalog, use: macdonald verify",
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\x1a]")
_LINE_END = re.compile("[\x85\u2028\u2029]")
_PIECE = 1 << 20


def _streamed(stream: IO[bytes] | IO[str], limit: int) -> bytes | str:
    pieces, size = [], 0
    while piece := stream.read(_PIECE):
        pieces.append(piece)
        require(size := size + len(piece), limit, "bytes")
    return pieces[0][:0].join(pieces) if pieces else b""  # type: ignore[arg-type]


def contents(source: Source, limit: int) -> bytes | str:
    """A file above the limit is not read at all, and a stream no further than the limit."""
    try:
        if isinstance(source, str | os.PathLike):
            with open(source, "rb") as file:
                require(os.fstat(file.fileno()).st_size, limit, "bytes")
                return _streamed(file, limit)
        if isinstance(source, bytes | bytearray):
            require(len(source), limit, "bytes")
            return bytes(source)
        if not hasattr(source, "read"):
            raise InvalidInput(f"a table is a path, bytes or a stream, not the {type(source).__name__} {source!r:.60}")
        return _streamed(source, limit)
    except InvalidInput:
        raise
    except (OSError, ValueError) as error:
        raise InvalidInput(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None


def decoded(data: bytes | str) -> str:
    """Bytes that are not UTF-8 become U+FFFD, which is refused only in a cell that matters."""
    if isinstance(data, bytes):
        if cause := next((cause for mark, cause in _OTHER_KINDS.items() if data.startswith(mark)), None):
            raise InvalidInput(cause)
        encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
        if encoding == "utf-8" and data[:400].count(0) * 4 > len(data[:400]):
            encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
        data = data.decode(encoding, "replace")
    if not data.isascii() or "\x1a" in data:
        data = _LINE_END.sub("\n", _INVISIBLE.sub("", data))
    return data.rstrip("\0").replace("\r\n", "\n").replace("\r", "\n")
