"""The container of a style file: a row of tagged chunks."""

from collections.abc import Iterator

from bench.journal import note

_HEADER = 8
_NEEDED = (b"MThd", b"MTrk", b"CASM", b"CSEG", b"Sdec", b"Ctab", b"Ctb2", b"Cntt")
_KNOWN = (*_NEEDED, b"OTSc", b"FNRc", b"MHhd", b"MHtr")
_SLIPS = (0, -1, 1, -2, 2)  # Bytes by which a chunk's stated length may be off.
_END_OF_TRACK = b"\xff\x2f\0"
_PADDING = b"\0\x1a\xff \r\n"


class StyleFormatError(Exception):
    """What is wrong with a style file, worded to follow its name."""


def walk(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    """(tag, content) of each chunk, by length. Padding, and damage to what is not played, are passed over."""
    position = 0
    has_rules = False
    while data[position:].strip(_PADDING):
        tag = data[position : position + 4]
        start = position + _HEADER
        stated_length = int.from_bytes(data[position + 4 : start], "big")
        end = _end(data, tag, start, start + stated_length)
        if tag.isalnum() and end <= len(data):
            yield tag, data[start:end]
            position = end
            if tag == b"CASM":
                has_rules = True
            continue

        is_unused = has_rules or (tag in _KNOWN and tag not in _NEEDED)
        if not is_unused:
            if not tag.isalnum():
                raise StyleFormatError(f"is damaged: no chunk starts at byte {position}")
            raise StyleFormatError(
                f"is cut short or damaged: its {tag.decode()} chunk lacks {end - len(data)} bytes"
            )
        note("passed over damage in a part that is not played")
        if has_rules:
            return
        position = data.find(b"CASM", start)
        if position < 0:
            return


def _end(data: bytes, tag: bytes, start: int, stated: int) -> int:
    """Where a chunk ends: as stated, unless the next one or the end of the data is a byte or two away."""
    for slip in _SLIPS:
        end = stated + slip
        if not start <= end <= len(data):
            continue
        is_last = end == len(data) and (tag != b"MTrk" or data.endswith(_END_OF_TRACK))
        if is_last or data[end : end + 4] in _KNOWN:
            if end != stated and tag in _NEEDED:
                note(f"corrected the length of its {tag.decode()} chunk")
            return end
    return stated
