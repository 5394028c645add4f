"""One part's bars, with notes and tempo marks at their places within the bar, in quarter notes."""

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
    """How far its notes and rests reach, without rests of the whole bar."""
    rested: Fraction = _ZERO
    """How far its rests of the whole bar reach."""
    metre: Fraction = _ZERO
    """Its length by the time signature."""


class PartReader:
    """Reads one part's bars in order, and remembers what holds from bar to bar."""

    def __init__(self) -> None:
        self._divisions = Fraction(1)
        self._metre = Fraction(4)
        self._transpositions: dict[str | None, Fraction] = {}  # Semitones by staff. None stands for all.
        self._tablatures: set[str] = set()
        self._unplayed_staves: set[str] = set()

    def read(self, element: Element) -> Bar:
        """Raises `ValueError`, naming the bar."""
        bar = Bar(element.get("number", ""))
        try:
            self._read_children(element, bar)
        except ValueError as error:
            raise ValueError(f"bar {bar.number[:20]}: {error}") from None
        bar.metre = self._metre
        return bar

    def _read_children(self, element: Element, bar: Bar) -> None:
        now = _ZERO
        chord_start = _ZERO
        for child in element:
            if child.tag == "note" and child.find("chord") is not None:
                self._read_note(child, chord_start, bar)
            elif child.tag == "note":
                chord_start = now
                now = self._read_note(child, now, bar)
            elif child.tag == "backup":
                now = max(now - self._duration(child), _ZERO)
            elif child.tag == "forward":
                now += self._duration(child)
                bar.filled = max(bar.filled, now)
            elif child.tag == "attributes":
                self._read_divisions(child)
                self._read_metre(child)
                self._read_transpositions(child)
                self._read_staff_types(child)
            elif child.tag in ("direction", "sound"):
                self._read_tempo(child, now, bar)

    def _duration(self, element: Element) -> Fraction:
        duration = _number(element.findtext("duration"), "duration")
        if duration < 0:
            raise ValueError("a duration is negative")
        return duration / self._divisions

    def _read_note(self, element: Element, start: Fraction, bar: Bar) -> Fraction:
        """Add a note to the bar if it is played, and return its end. It may be a rest."""
        end = start
        if element.find("grace") is None:
            end = start + self._duration(element)
        rest = element.find("rest")
        if rest is not None and rest.get("measure") == "yes":
            bar.rested = max(bar.rested, end)
        else:
            bar.filled = max(bar.filled, end)

        pitch = element.find("pitch")
        staff = (element.findtext("staff") or "1").strip()
        is_silent = element.find("cue") is not None or _number(element.get("dynamics", "1"), "dynamics") == 0
        if element.find("unpitched") is not None:
            note("left out unpitched percussion")
            return end
        if pitch is None or is_silent or staff in self._unplayed_staves:
            return end
        if end == start:
            note("left out grace notes, which have no length")
            return end

        played = (self._deviation(element, "attack"), self._deviation(element, "release"))
        sounding = _midi_pitch(pitch, self._transposition(staff))
        is_tablature = staff in self._tablatures
        bar.notes.append(WrittenNote(start, end, sounding, _tie_types(element), is_tablature, played))
        return end

    def _deviation(self, element: Element, attribute: str) -> float:
        """A note's `attack` or `release`, in quarter notes."""
        if attribute not in element.attrib:
            return 0.0
        return float(_number(element.get(attribute), attribute) / self._divisions)

    def _transposition(self, staff: str) -> Fraction:
        if staff in self._transpositions:
            return self._transpositions[staff]
        return self._transpositions.get(None, _ZERO)

    def _read_divisions(self, attributes: Element) -> None:
        divisions = attributes.findtext("divisions")
        if divisions is None:
            return
        self._divisions = _number(divisions, "divisions")
        if self._divisions <= 0:
            raise ValueError("its divisions are not above 0")

    def _read_metre(self, attributes: Element) -> None:
        time = attributes.find("time")
        if time is None:
            return
        try:
            metre = _bar_length(time)
        except (ValueError, ZeroDivisionError):
            return  # The metre only times bars that are empty, so a bad one is no error.
        if metre > 0:
            self._metre = metre

    def _read_transpositions(self, attributes: Element) -> None:
        for transpose in attributes.findall("transpose"):
            semitones = _number(transpose.findtext("chromatic") or "0", "chromatic")
            octaves = _number(transpose.findtext("octave-change") or "0", "octave-change")
            staff = transpose.get("number")
            if staff is None:
                self._transpositions.clear()
            self._transpositions[staff] = semitones + 12 * octaves

    def _read_staff_types(self, attributes: Element) -> None:
        for clef in attributes.findall("clef"):
            staff = clef.get("number", "1")
            if child_text(clef, "sign") == "TAB":
                self._tablatures.add(staff)
            else:
                self._tablatures.discard(staff)
        for details in attributes.findall("staff-details"):
            staff = details.get("number", "1")
            staff_type = child_text(details, "staff-type")
            if staff_type == "alternate":
                self._tablatures.add(staff)
            elif staff_type in ("ossia", "cue"):
                self._unplayed_staves.add(staff)

    def _read_tempo(self, element: Element, now: Fraction, bar: Bar) -> None:
        """Add the tempo marks of a <direction> or a <sound> to the bar."""
        offset = _sounding_offset(element)
        if offset is not None:
            now = max(now + _number(offset.text, "offset") / self._divisions, _ZERO)
        for sound in element.iter("sound"):
            if "tempo" not in sound.attrib:
                continue
            tempo = _number(sound.get("tempo"), "tempo")
            if tempo > 0:
                bar.tempi[now] = float(tempo)
        for metronome in element.iter("metronome"):
            units = _beat_units(metronome)
            if not units:
                continue
            beats_a_minute = _beats_a_minute(metronome)
            if beats_a_minute > 0:
                bar.metronomes[now] = float(units[0] * beats_a_minute)
            elif len(units) == 2:
                bar.changes[now] = float(units[1] / units[0])


def child_text(element: Element, path: str) -> str:
    """The text of a child without the spaces around it, or '' if there is no such child."""
    return element.findtext(path, "").strip()


def _tie_types(element: Element) -> set[str | None]:
    ties = element.findall("tie")
    if not ties:
        ties = element.findall("notations/tied")
    return {tie.get("type") for tie in ties}


def _bar_length(time: Element) -> Fraction:
    """In quarter notes, from a time signature. It may be a sum, such as 3+2/8 or 2/4 + 3/8."""
    length = _ZERO
    for beats, beat_type in zip(time.findall("beats"), time.findall("beat-type"), strict=True):
        for count in (beats.text or "").split("+"):
            length += 4 * _number(count, "beats") / _number(beat_type.text, "beat-type")
    return length


def _sounding_offset(element: Element) -> Element | None:
    """The <offset> that moves a tempo mark in time. Others only move it on the page."""
    offset_of_sound = element.find("sound/offset")
    if offset_of_sound is not None:
        return offset_of_sound
    for offset in element.findall("offset"):
        if element.tag == "sound" or offset.get("sound") == "yes":
            return offset
    return None


def _beat_units(metronome: Element) -> list[Fraction]:
    """The length in quarter notes of each note that a metronome mark shows, with its dots and ties."""
    units: list[Fraction] = []
    last_added = _ZERO
    for child in metronome:
        name = (child.text or "").strip()
        if child.tag == "beat-unit" and name in _QUARTERS:
            last_added = _QUARTERS[name]
            units.append(last_added)
        elif child.tag == "beat-unit-dot" and units:
            last_added /= 2
            units[-1] += last_added
        elif child.tag == "beat-unit-tied" and units:
            units[-1] += sum(_beat_units(child))
    return units


def _beats_a_minute(metronome: Element) -> Fraction:
    """The number in a metronome mark, or the middle of a range such as 60-66. 0 if it has no number."""
    texts = re.findall(r"\d{1,4}(?:[.,]\d+)?", child_text(metronome, "per-minute"))
    if not texts:
        return _ZERO
    rates = [_number(text, "tempo") for text in texts[:2]]
    return sum(rates, _ZERO) / len(rates)


def _midi_pitch(pitch: Element, transposition: Fraction) -> int:
    step = child_text(pitch, "step").upper()
    if step not in STEPS:
        raise ValueError(f"'{step[:20]}' is no step from A to G")
    alter = _number(pitch.findtext("alter") or "0", "alter")
    if alter.denominator > 1:
        note("quarter tones are rounded to a semitone, towards their letter")
        semitones = math.ceil(abs(alter) - Fraction(1, 2))
        alter = Fraction(semitones if alter > 0 else -semitones)
    octave = _number(pitch.findtext("octave"), "octave")
    return round(12 * (octave + 1) + STEPS[step] + alter + transposition)


@functools.lru_cache(4096)
def _number(text: str | None, name: str) -> Fraction:
    """The schema's numbers are decimals, and some programs write them with a comma."""
    digits = (text or "").strip().replace(",", ".")
    if not digits:
        raise ValueError(f"its {name} is missing")
    if not re.fullmatch(r"[+-]?(\d{1,12}\.?\d{0,24}|\.\d{1,24})([eE][+-]?\d)?", digits):
        raise ValueError(f"its {name} is {digits[:20]!r}, not a number")
    return Fraction(digits)
