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
_ENCODING = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_WIDER_ENCODINGS = {"shift_jis": "cp932", "gb2312": "gbk", "iso8859-1": "cp1252"}


def read_document(path: Path) -> Element:
    """Raises `ValueError` with the cause."""
    parser = ElementTree.XMLParser()
    parser.entity.update({name: chr(code) for name, code in html.entities.name2codepoint.items()})
    try:
        text = _decoded(_unpacked(path) if zipfile.is_zipfile(path) else path.read_bytes())
        # Programs write control characters into names and lyrics, where XML allows none.
        root = ElementTree.fromstring(re.sub(r"[\0-\x08\x0b\x0c\x0e-\x1f]", "", text), parser)
    except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError) as error:
        raise ValueError(str(error)) from None
    if root.tag.startswith("{"):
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


def _unpacked(path: Path) -> bytes:
    with zipfile.ZipFile(path) as archive:

        def read(name: str) -> bytes:
            if archive.getinfo(name).file_size > MAX_SCORE_BYTES:
                raise ValueError(f"it unpacks to more than {MAX_SCORE_BYTES >> 20} MiB")
            return archive.read(name)

        names = archive.namelist()
        if "META-INF/container.xml" in names:
            listed = ElementTree.fromstring(read("META-INF/container.xml")).findall(".//{*}rootfile")
            if listed and (name := listed[0].get("full-path", "")) in names:
                return read(name)
        # The listing is missing, or spells the name in another encoding than the archive does.
        scores = [n for n in names if n.lower().endswith("xml") and not re.search("META-INF|__MACOSX", n)]
        if len(scores) != 1:
            raise ValueError(f"it holds {len(scores)} scores and does not say which to read")
        return read(scores[0])


def _decoded(content: bytes) -> str:
    """Without its declaration, whose encoding an editor may have made untrue."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16")
    elif b"\0" in content[:2]:
        text = content.decode("utf-16-le" if content[0] else "utf-16-be")
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = _as_declared(content)
    return _DECLARATION.sub("", text)


def _as_declared(content: bytes) -> str:
    declared = _ENCODING.search(content[:200])
    try:
        name = codecs.lookup(declared[1].decode() if declared else "utf-8").name
        return content.decode(_WIDER_ENCODINGS.get(name, name))
    except (LookupError, UnicodeDecodeError):
        return decode_name(content)
