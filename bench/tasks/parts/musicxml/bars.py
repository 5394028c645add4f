"""One part's bars, with notes and tempo marks at their places within the bar, in quarter notes."""

import contextlib
import functools
import math
import re
from dataclasses import dataclass, field
from fractions import Fraction
from xml.etree.ElementTree import Element

from bench.journal import note

NOTE_TYPES = ("breve", "whole", "half", "quarter", "eighth", "16th", "32nd", "64th")
STEPS = {"C": 0, "D": 2, "E": 4, "F": 5, "G": 7, "A": 9, "B": 11}
_QUARTERS = {name: Fraction(8, 2**index) for index, name in enumerate(NOTE_TYPES)}
_ZERO = Fraction(0)


@dataclass
class WrittenNote:
    start: Fraction
    end: Fraction
    pitch: int
    """As it sounds."""
    ties: set[str | None]
    is_tablature: bool
    played: tuple[float, float]
    """By how much its `attack` and `release` differ from what is written."""


@dataclass
class Bar:
    number: str
    notes: list[WrittenNote] = field(default_factory=list)
    tempi: dict[Fraction, float] = field(default_factory=dict)
    """Quarters a minute that are to be played."""
    metronomes: dict[Fraction, float] = field(default_factory=dict)
    """Those that are printed."""
    changes: dict[Fraction, float] = field(default_factory=dict)
    """Factors of the tempo so far, from marks such as "quarter = dotted quarter"."""
    filled: Fraction = _ZERO
    """How far its notes and rests reach, but for rests of the whole bar."""
    rested: Fraction = _ZERO
    metre: Fraction = _ZERO


class PartReader:
    """Keeps what holds from bar to bar."""

    def __init__(self) -> None:
        self._divisions, self._metre = Fraction(1), Fraction(4)
        self._shifts: dict[str | None, Fraction] = {}
        self._tablatures: set[str] = set()
        self._unplayed_staves: set[str] = set()

    def read(self, element: Element) -> Bar:
        """Raises `ValueError`, naming the bar."""
        bar, now, start = Bar(element.get("number", "")), _ZERO, _ZERO
        try:
            for child in element:
                if child.tag == "note":
                    start = now if child.find("chord") is None else start
                    end = self._note(child, start, bar)
                    now = end if child.find("chord") is None else now
                elif child.tag == "backup":
                    now = max(now - self._length(child), _ZERO)
                elif child.tag == "forward":
                    now += self._length(child)
                    bar.filled = max(bar.filled, now)
                elif child.tag == "attributes":
                    self._attributes(child)
                elif child.tag in ("direction", "sound"):
                    self._tempo(child, now, bar)
        except ValueError as error:
            raise ValueError(f"bar {bar.number[:20]}: {error}") from None
        bar.metre = self._metre
        return bar

    def _length(self, element: Element) -> Fraction:
        if (length := _number(element.findtext("duration"), "duration")) < 0:
            raise ValueError("a duration is negative")
        return length / self._divisions

    def _note(self, element: Element, start: Fraction, bar: Bar) -> Fraction:
        """Add it to the bar if it is played, and return its end."""
        end = start if element.find("grace") is not None else start + self._length(element)
        rest, pitch = element.find("rest"), element.find("pitch")
        if rest is not None and rest.get("measure") == "yes":
            bar.rested = max(bar.rested, end)
        else:
            bar.filled = max(bar.filled, end)
        staff = (element.findtext("staff") or "1").strip()
        is_silent = element.find("cue") is not None or _number(element.get("dynamics", "1"), "dynamics") == 0
        if element.find("unpitched") is not None:
            note("left out unpitched percussion")
        elif pitch is None or is_silent or staff in self._unplayed_staves:
            pass
        elif end == start:
            note("left out grace notes, which have no length")
        else:
            ties = {tie.get("type") for tie in element.findall("tie") or element.findall("notations/tied")}
            attack, release = (
                float(_number(element.get(name, "0"), name) / self._divisions)
                if name in element.attrib
                else 0.0
                for name in ("attack", "release")
            )
            sounding = _semitone(pitch, self._shifts.get(staff, self._shifts.get(None, _ZERO)))
            bar.notes.append(
                WrittenNote(start, end, sounding, ties, staff in self._tablatures, (attack, release))
            )
        return end

    def _attributes(self, element: Element) -> None:
        if (divisions := element.findtext("divisions")) is not None:
            self._divisions = _number(divisions, "divisions")
            if self._divisions <= 0:
                raise ValueError("its divisions are not above 0")
        for time in element.findall("time")[:1]:
            with contextlib.suppress(ValueError, ZeroDivisionError):  # It only times bars that are empty.
                pairs = zip(time.findall("beats"), time.findall("beat-type"), strict=True)
                lengths = [
                    4 * _number(count, "beats") / _number(unit.text, "beat-type")
                    for beats, unit in pairs
                    for count in (beats.text or "").split("+")
                ]
                self._metre = max(sum(lengths, _ZERO), _ZERO) or self._metre
        for transpose in element.findall("transpose"):
            semitones, octaves = (
                _number(transpose.findtext(n) or "0", n) for n in ("chromatic", "octave-change")
            )
            kept = self._shifts if "number" in transpose.attrib else {}
            self._shifts = kept | {transpose.get("number"): semitones + 12 * octaves}
        for clef in element.findall("clef"):
            self._tablatures.discard(clef.get("number", "1"))
            if (clef.findtext("sign") or "").strip() == "TAB":
                self._tablatures.add(clef.get("number", "1"))
        for details in element.findall("staff-details"):
            kind = (details.findtext("staff-type") or "").strip()
            if kind == "alternate":
                self._tablatures.add(details.get("number", "1"))
            elif kind in ("ossia", "cue"):
                self._unplayed_staves.add(details.get("number", "1"))

    def _tempo(self, element: Element, now: Fraction, bar: Bar) -> None:
        offsets = [*element.findall("sound/offset"), *element.findall("offset")]
        if moving := [
            o for o in offsets if o.get("sound") == "yes" or element.tag == "sound" or o not in element
        ]:
            now = max(now + _number(moving[0].text, "offset") / self._divisions, _ZERO)
        for sound in element.iter("sound"):
            if "tempo" in sound.attrib and (tempo := _number(sound.get("tempo"), "tempo")) > 0:
                bar.tempi[now] = float(tempo)
        for metronome in element.iter("metronome"):
            units = _beat_units(metronome)
            rates = re.findall(r"\d{1,4}(?:[.,]\d+)?", metronome.findtext("per-minute") or "")[:2]
            if units and rates and (rate := sum(_number(r, "tempo") for r in rates) / len(rates)):
                bar.metronomes[now] = float(units[0] * rate)
            elif len(units) == 2:
                bar.changes[now] = float(units[1] / units[0])


def _beat_units(metronome: Element) -> list[Fraction]:
    units: list[Fraction] = []
    added = _ZERO
    for child in metronome:
        if child.tag == "beat-unit" and (name := (child.text or "").strip()) in _QUARTERS:
            units.append(added := _QUARTERS[name])
        elif child.tag == "beat-unit-dot" and units:
            units[-1] += (added := added / 2)
        elif child.tag == "beat-unit-tied" and units:
            units[-1] += sum(_beat_units(child))
    return units


def _semitone(pitch: Element, shift: Fraction) -> int:
    step = (pitch.findtext("step") or "").strip().upper()
    if step not in STEPS:
        raise ValueError(f"'{step[:20]}' is no step from A to G")
    alter = _number(pitch.findtext("alter") or "0", "alter")
    if alter.denominator > 1:
        note("quarter tones are rounded to a semitone, towards their letter")
        alter = Fraction(math.ceil(abs(alter) - Fraction(1, 2)) * (1 if alter > 0 else -1))
    return round(12 * (_number(pitch.findtext("octave"), "octave") + 1) + STEPS[step] + alter + shift)


@functools.lru_cache(4096)
def _number(text: str | None, name: str) -> Fraction:
    """The schema's numbers are decimals, and some programs write them with a comma."""
    digits = (text or "").strip().replace(",", ".")
    if not re.fullmatch(r"[+-]?(\d{1,12}\.?\d{0,24}|\.\d{1,24})([eE][+-]?\d)?", digits):
        raise ValueError(f"its {name} is {f'{digits[:20]!r}, not a number' if digits else 'missing'}")
    return Fraction(digits)
