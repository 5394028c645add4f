"""Text files in any usual encoding and with any line end."""

import codecs
import contextlib
import re
import unicodedata
from pathlib import Path

from bench.errors import InputError
from bench.journal import note

MAX_TEXT_BYTES = 256 << 20
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or an archive. Save it as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook. Save it as CSV",
    b"{\\rtf": "rich text. Save it as plain text",
    b"BZh9": "compressed, as a Sonic Visualiser session is. Export the layer as CSV",
    b"\x1f\x8b": "compressed. Unpack it",
    b"<?xml": "XML. Export it as CSV",
}
_OTHER_CODE_PAGES = ["cp932", "gbk", "cp949", "big5", "cp1251"]
_SAMPLE = 1 << 16


def read_text(path: Path) -> str:
    """A file's text with `\\n` line ends and composed accents. A guess at the encoding is noted."""
    content = _read_bytes(path)
    for magic, what in _NOT_TEXT.items():
        if content.startswith(magic):
            raise InputError(f"{path} is {what}.")
    text = _decode(path, content)
    start = text[:_SAMPLE]
    if len(re.findall(r"[\x01-\x08\x0e-\x19\x1c-\x1f]", start)) > 0.02 * len(start) or set(start) == {"\0"}:
        raise InputError(f"{path} is not text: it is damaged, or another kind of file.")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\xa0" in text:
        text = re.sub(r"(?<!\d)\xa0|\xa0(?!\d{3}(?!\d))", " ", text)  # But not between thousands.
    return unicodedata.normalize("NFC", re.sub("[\ufeff\u200b\x1a]", "", text))


def decode_name(content: bytes) -> str:
    """Text from a format that states no encoding."""
    with contextlib.suppress(UnicodeDecodeError):
        return content.decode("utf-8")
    return _guessed(content)[0]


def _read_bytes(path: Path) -> bytes:
    if not path.is_file():
        raise InputError(f"There is no file at {path}.")
    try:
        if path.stat().st_size > MAX_TEXT_BYTES:
            raise InputError(f"{path} is larger than the limit of {MAX_TEXT_BYTES >> 20} MiB for labels.")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def _decode(path: Path, content: bytes) -> str:
    if encoding := _wide_encoding(content):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError as error:
            line = content[: error.start].decode(encoding, "replace").count("\n") + 1
            raise InputError(f"{path}, line {line}: its {encoding} text is cut short or damaged.") from None
    with contextlib.suppress(UnicodeDecodeError):
        return content.decode("utf-8")
    text, encoding = _guessed(content)
    note(f"not UTF-8, so read as {encoding}; if names look wrong, save the file as UTF-8")
    return text


def _guessed(content: bytes) -> tuple[str, str]:
    """The text and the code page of bytes that are not UTF-8, or not all of them."""
    text = content.decode("utf-8", "surrogateescape")
    strays = re.findall("[\udc80-\udcff]", text[:_SAMPLE])
    is_mostly_utf8 = len(re.findall("[\x80-\udc7f\udd00-\U0010ffff]", text[:_SAMPLE])) > len(strays)
    encoding = "cp1252" if is_mostly_utf8 else _code_page(content)
    if is_mostly_utf8:
        return text.translate(
            {0xDC00 + b: bytes([b]).decode(encoding, "replace") for b in range(128, 256)}
        ), encoding
    return content.decode(encoding, "replace"), encoding


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in its digits and separators: every other byte is zero.
    even, odd = content[:_SAMPLE:2].count(0), content[1:_SAMPLE:2].count(0)
    if abs(even - odd) > min(len(content), _SAMPLE) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(content: bytes) -> str:
    """Western text has its accents among plain letters; other scripts come in runs of high bytes."""
    high = re.search(rb"[\x80-\xff]", content)
    start = high.start() if high else 0
    sample = content[start : start + _SAMPLE]
    runs = re.findall(rb"[\x80-\xff]+", sample)
    has_kana_or_flat = re.search(rb"[\x82\x83][\x40-\xf1]|\x81[\xf2\xf3\xa2]", sample)
    if not has_kana_or_flat and all(len(run) <= 2 for run in runs):
        return "cp1252"
    import charset_normalizer

    words = b" ".join(dict.fromkeys(re.findall(rb"(?:[\x80-\xff][\x40-\x7e]?)+", sample)))
    candidates = ["cp932"] if has_kana_or_flat else _OTHER_CODE_PAGES
    best = charset_normalizer.from_bytes(
        b" ".join([words] * 4), cp_isolation=candidates, threshold=0.5
    ).best()
    if best is None:
        return "cp932" if has_kana_or_flat else "cp1252"
    # Chinese and Korean share their byte ranges, but Korean is seldom written in Chinese characters.
    return (
        "gbk"
        if best.encoding == "cp949" and re.search("[\u4e00-\ufaff](?<![\uac00-\ud7a3])", str(best))
        else best.encoding
    )
