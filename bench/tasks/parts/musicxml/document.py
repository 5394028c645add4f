"""From a file, packed or not and in any encoding, to the bars of each part."""

import codecs
import html.entities
import re
import zipfile
import zlib
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from bench.annotations.text import decode_name
from bench.tasks.parts.staff import MAX_SCORE_BYTES

_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*\?>")
_CONTROL_CHARACTER = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f]")
_CONTAINER = "META-INF/container.xml"
_ENCODING = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_WIDER_ENCODINGS = {"shift_jis": "cp932", "gb2312": "gbk", "iso8859-1": "cp1252"}


def read_document(path: Path) -> Element:
    """Raises `ValueError` with the cause."""
    parser = ElementTree.XMLParser()
    for name, code in html.entities.name2codepoint.items():
        parser.entity[name] = chr(code)
    try:
        text = _decoded(_read_bytes(path))
        text = _DECLARATION.sub("", text)  # An editor may have changed the encoding that it declares.
        text = _CONTROL_CHARACTER.sub("", text)  # Programs write them into names and lyrics. XML allows none.
        root = ElementTree.fromstring(text, parser)
    except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError) as error:
        raise ValueError(str(error)) from None
    if root.tag.startswith("{"):  # Remove the namespace.
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2]
    if root.tag not in ("score-partwise", "score-timewise"):
        raise ValueError(f"it holds <{root.tag[:40]}>, and no score")
    return root


def bars_by_part(root: Element) -> list[tuple[str, list[Element]]]:
    """Each part's id, and the elements that hold its bars."""
    if root.tag == "score-partwise":
        return [(part.get("id", ""), part.findall("measure")) for part in root.findall("part")]
    parts = defaultdict(list)
    for bar in root.findall("measure"):
        for part in bar.findall("part"):
            part.set("number", bar.get("number", ""))
            parts[part.get("id", "")].append(part)
    return list(parts.items())


def _read_bytes(path: Path) -> bytes:
    """The file's content, or that of the score inside it if it is a zip archive."""
    if not zipfile.is_zipfile(path):
        return path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        return _read_member(archive, _score_name(archive))


def _read_member(archive: zipfile.ZipFile, name: str) -> bytes:
    if archive.getinfo(name).file_size > MAX_SCORE_BYTES:
        raise ValueError(f"it unpacks to more than {MAX_SCORE_BYTES >> 20} MiB")
    return archive.read(name)


def _score_name(archive: zipfile.ZipFile) -> str:
    names = archive.namelist()
    if _CONTAINER in names:
        container = ElementTree.fromstring(_read_member(archive, _CONTAINER))
        root_file = container.find(".//{*}rootfile")
        if root_file is not None and root_file.get("full-path", "") in names:
            return root_file.get("full-path", "")
    # The container is missing, or spells the name in another encoding than the archive does.
    scores = []
    for name in names:
        if name.lower().endswith("xml") and not re.search("META-INF|__MACOSX", name):
            scores.append(name)
    if len(scores) != 1:
        raise ValueError(f"it holds {len(scores)} scores and does not say which to read")
    return scores[0]


def _decoded(content: bytes) -> str:
    """As UTF-16 or UTF-8 if it is one of those, whatever it declares."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    if content[:1] == b"\0":
        return content.decode("utf-16-be")
    if content[1:2] == b"\0":
        return content.decode("utf-16-le")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return _decoded_as_declared(content)


def _decoded_as_declared(content: bytes) -> str:
    declared = _ENCODING.search(content[:200])
    if not declared:
        return decode_name(content)
    try:
        name = codecs.lookup(declared[1].decode()).name
        return content.decode(_WIDER_ENCODINGS.get(name, name))
    except (LookupError, UnicodeDecodeError):
        return decode_name(content)
