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
_SAMPLE_LENGTH = 1 << 16  # How much of a file a guess looks at.


def read_text(path: Path) -> str:
    """A file's text with `\\n` line ends and composed accents. A guess at the encoding is noted."""
    content = _read_bytes(path)
    for magic, what in _NOT_TEXT.items():
        if content.startswith(magic):
            raise InputError(f"{path} is {what}.")
    text = _decode(path, content)
    if _is_binary(text[:_SAMPLE_LENGTH]):
        raise InputError(f"{path} is not text: it is damaged, or another kind of file.")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\xa0" in text:
        text = re.sub(r"(?<!\d)\xa0|\xa0(?!\d{3}(?!\d))", " ", text)  # But not between thousands.
    text = re.sub("[\ufeff\u200b\x1a]", "", text)  # Byte order marks, zero-width spaces, DOS's end of file.
    return unicodedata.normalize("NFC", text)


def decode_name(content: bytes) -> str:
    """Text from a format that states no encoding."""
    with contextlib.suppress(UnicodeDecodeError):
        return content.decode("utf-8")
    text, _ = _decode_by_guess(content)
    return text


def _read_bytes(path: Path) -> bytes:
    if not path.is_file():
        raise InputError(f"There is no file at {path}.")
    try:
        if path.stat().st_size > MAX_TEXT_BYTES:
            raise InputError(f"{path} is larger than the limit of {MAX_TEXT_BYTES >> 20} MiB for labels.")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def _is_binary(sample: str) -> bool:
    control_characters = re.findall(r"[\x01-\x08\x0e-\x19\x1c-\x1f]", sample)
    return len(control_characters) > 0.02 * len(sample) or set(sample) == {"\0"}


def _decode(path: Path, content: bytes) -> str:
    encoding = _wide_encoding(content)
    if encoding:
        try:
            return content.decode(encoding)
        except UnicodeDecodeError as error:
            line = content[: error.start].decode(encoding, "replace").count("\n") + 1
            raise InputError(f"{path}, line {line}: its {encoding} text is cut short or damaged.") from None
    with contextlib.suppress(UnicodeDecodeError):
        return content.decode("utf-8")
    text, encoding = _decode_by_guess(content)
    note(f"not UTF-8, so read as {encoding}; if names look wrong, save the file as UTF-8")
    return text


def _decode_by_guess(content: bytes) -> tuple[str, str]:
    """The text and the code page of bytes that are not UTF-8, or not all of them."""
    text = content.decode("utf-8", "surrogateescape")  # A byte that is not UTF-8 becomes U+DC00 + the byte.
    sample = text[:_SAMPLE_LENGTH]
    stray_bytes = re.findall("[\udc80-\udcff]", sample)
    valid_non_ascii = re.findall("[\x80-\udc7f\udd00-\U0010ffff]", sample)
    if len(valid_non_ascii) <= len(stray_bytes):
        encoding = _guess_code_page(content)
        return content.decode(encoding, "replace"), encoding

    # Mostly UTF-8, so only the stray bytes are read as Western text.
    replacements = {}
    for byte in range(128, 256):
        replacements[0xDC00 + byte] = bytes([byte]).decode("cp1252", "replace")
    return text.translate(replacements), "cp1252"


def _wide_encoding(content: bytes) -> str | None:
    """The kind of UTF-16 or UTF-32 that the bytes are in, if any."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in its digits and separators: every other byte is zero.
    sample = content[:_SAMPLE_LENGTH]
    even_zeros = sample[0::2].count(0)
    odd_zeros = sample[1::2].count(0)
    if abs(even_zeros - odd_zeros) <= len(sample) / 4:
        return None
    if even_zeros > odd_zeros:
        return "utf-16-be"
    return "utf-16-le"


def _guess_code_page(content: bytes) -> str:
    """Western text has its accents among plain letters; other scripts come in runs of high bytes."""
    first_high_byte = re.search(rb"[\x80-\xff]", content)
    start = first_high_byte.start() if first_high_byte else 0
    sample = content[start : start + _SAMPLE_LENGTH]
    has_kana_or_flat = re.search(rb"[\x82\x83][\x40-\xf1]|\x81[\xf2\xf3\xa2]", sample)
    if has_kana_or_flat:
        return _best_code_page(sample, ["cp932"]) or "cp932"
    has_long_run = re.search(rb"[\x80-\xff]{3}", sample)
    if has_long_run:
        return _best_code_page(sample, _OTHER_CODE_PAGES) or "cp1252"
    return "cp1252"


def _best_code_page(sample: bytes, candidates: list[str]) -> str | None:
    """The candidate in which the words outside ASCII read best. None if they make sense in none."""
    import charset_normalizer

    words = re.findall(rb"(?:[\x80-\xff][\x40-\x7e]?)+", sample)
    distinct_words = b" ".join(dict.fromkeys(words))
    repeated = b" ".join([distinct_words] * 4)
    best = charset_normalizer.from_bytes(repeated, cp_isolation=candidates, threshold=0.5).best()
    if best is None:
        return None
    # Chinese and Korean share their byte ranges, but Korean is seldom written in Chinese characters.
    if best.encoding == "cp949" and re.search("[\u4e00-\ufaff](?<![\uac00-\ud7a3])", str(best)):
        return "gbk"
    return best.encoding
