"""The container of a style file: a row of tagged chunks."""

from collections.abc import Iterator

_HEADER = 8


class StyleFormatError(Exception):
    """What is wrong with a style file, worded to follow its name."""


def walk(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    """(tag, content) of each chunk, by length. Padding after the last one is ignored."""
    position = 0
    while position < len(data):
        tag, start = data[position : position + 4], position + _HEADER
        if not tag.isalnum():
            if data[position:].strip(b"\0\x1a\xff \r\n"):
                raise StyleFormatError(f"is damaged: no chunk starts at byte {position}")
            return
        position = start + int.from_bytes(data[position + 4 : start], "big")
        if position > len(data):
            raise StyleFormatError(
                f"is cut short or damaged: its {tag.decode()} chunk lacks {position - len(data)} bytes"
            )
        yield tag, data[start:position]
