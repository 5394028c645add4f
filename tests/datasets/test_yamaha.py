import re

import mido
import numpy as np
import pytest

from bench.annotations.beats import Beats
from bench.annotations.chords import Chords
from bench.cache.digests import digest
from bench.datasets.styles.tyros import Tyros
from bench.datasets.styles.yamaha.chunks import StyleFormatError
from bench.datasets.styles.yamaha.player import audible_mains, play_main
from bench.datasets.styles.yamaha.style_file import MAINS, parse_style, read_style
from bench.errors import InputError
from bench.journal import journalled
from tests.style_files import EVERY_ROOT, EVERY_TYPE, band_style, chunk, style_bytes, table

MAJOR_SEVENTH = [(beat, 11, pitch) for beat, pitch in enumerate((60, 64, 67, 71))]


def play(style, chord="C:maj", bars=1, name="Main A", fills=()):
    """Tracks at one beat a second."""
    style = parse_style(style) if isinstance(style, bytes) else style
    count = np.arange(bars * style.beats_per_bar + 1)
    chords = Chords.from_rows([(0, count[-1], chord)] if isinstance(chord, str) else chord)
    return play_main(style, name, Beats(count * 1.0, count % style.beats_per_bar + 1), chords, fills)


def pitches(tracks):
    return [int(pitch) for track in tracks for pitch in track.notes[:, 2]]


@pytest.mark.parametrize("sff2", [False, True])
@pytest.mark.parametrize(
    ("rule", "chord", "expected"),
    [
        ({"kind": 1}, "C:maj", [60, 64, 67, 71]),
        ({"kind": 2}, "C:maj", [60, 64, 67, 72]),
        ({"kind": 1}, "D:min7", [62, 65, 69, 72]),
        ({"kind": 1}, "G:7", [55, 59, 62, 65]),  # Above the highest root, so an octave down.
        ({"kind": 0}, "D:min", [62, 66, 69, 73]),
        ({"kind": 0, "rule": 1}, "D:min", [60, 64, 67, 71]),
        ({"kind": 2, "rule": 1}, "A:min7", [57, 60, 64, 67]),
        ({"kind": 1, "limits": (57, 68)}, "D:maj7", [62, 66, 57, 61]),
    ],
)
def test_notes_follow_the_chord(rule, chord, expected, sff2):
    data = style_bytes({"Main A": (4, MAJOR_SEVENTH)}, [table(11, 11, sff2=sff2, **rule)])
    assert pitches(play(data, chord)) == expected


def test_a_source_chord_of_d_minor_becomes_c_major():
    notes = [(0, 3, 62), (1, 3, 65), (2, 3, 69)]
    assert pitches(play(style_bytes({"Main A": (4, notes)}, [table(3, 11, source=(2, 8))]))) == [60, 64, 67]


def test_sff2_ranges_and_cntt_choose_the_table():
    notes = {"Main A": (4, [(0, 11, 28), (1, 11, 64), (2, 11, 100)])}
    assert pitches(play(style_bytes(notes, [table(11, 11, sff2=True)]), "C:min")) == [28, 63, 100]
    replaced = [table(11, 11, kind=0), chunk(b"Cntt", bytes([11, 0x81]))]
    assert pitches(play(style_bytes(notes, replaced), "C:min")) == [27, 63, 99]


def test_channels_meant_for_other_chords_are_muted():
    fixed = {"rule": 1, "kind": 0}
    tables = [
        table(0, 11, types=1, **fixed),
        table(1, 11, types=EVERY_TYPE - 1, **fixed),
        table(2, 11, roots=EVERY_ROOT - 1, **fixed),
    ]
    data = style_bytes({"Main A": (4, [(0, 0, 60), (0, 1, 61), (0, 2, 62), (0, 3, 63)])}, tables)
    assert [pitches(play(data, chord)) for chord in ("C:maj", "C:min", "D:maj")] == [[60], [61], [60, 62]]


def test_a_held_note_is_struck_again_on_a_new_chord():
    data = style_bytes({"Main A": (4, [(1.75, 10, 36)])}, [table(10, 10)])
    (bass,) = play(data, [(0, 2, "C:maj"), (2, 4, "F:maj/3")])
    assert bass.notes[:, :3].tolist() == [[1.75, 2, 36], [2, 2.25, 45]]


def test_drums_are_found_by_part_and_bank_and_mapped_to_general_midi():
    notes = [(0, 2, 33), (1, 8, 82), (2, 14, 38), (3, 7, 60), (3, 2, 5)]
    tables = [table(2, 9), table(8, 8), table(14, 14), table(7, 8, rule=1, kind=0)]
    voices = {2: (127, 27), 8: (127, 0), 14: (127, 0), 7: (0, 11)}
    vibraphone, drums = play(style_bytes({"Main A": (4, notes)}, tables, voices), "F:maj")
    assert (drums.is_drum, drums.program, pitches([drums])) == (True, 25, [35, 70, 38])
    assert (vibraphone.is_drum, vibraphone.program, pitches([vibraphone])) == (False, 11, [60])


def test_a_mega_voice_loses_its_noises_and_keeps_its_instrument():
    notes = [(0, 11, 60, 40), (1, 11, 110, 40), (2, 11, 60, 70)]
    (guitar,) = play(style_bytes({"Main A": (4, notes)}, [table(11, 11)], {11: (8, 1)}))
    assert (guitar.program, pitches([guitar])) == (25, [60, 60])
    assert np.diff(guitar.notes[:, :2]).ravel() == pytest.approx([0.5, 0.08])


@pytest.mark.parametrize(
    ("program", "lsb", "expected"), [(1, 32, 25), (29, 33, 16), (113, 32, 18), (83, 64, 65), (51, 32, 52)]
)
def test_a_super_articulation_voice_keeps_its_instrument_and_its_loudness(program, lsb, expected):
    notes = [(0, 11, 60, 70), (1, 11, 100, 30)]
    (track,) = play(style_bytes({"Main A": (4, notes)}, [table(11, 11)], {11: (8, program, lsb)}))
    assert (track.program, track.notes.tolist()) == (expected, [[0, 0.5, 60, 70], [1, 1.5, 100, 30]])


def test_an_unknown_voice_is_chosen_by_its_part_with_a_note(tmp_path):
    voices = {8: (62, 25), 10: (63, 70), 11: (63, 120), 13: (8, 127, 40)}
    data = style_bytes({"Main A": (4, [(0, channel, 48) for channel in voices])}, voices=voices)
    assert [(t.is_drum, t.program) for t in play(data)] == [(False, 33), (False, 27), (False, 48), (True, 0)]
    (tmp_path / "Pack.sty").write_bytes(data)
    with journalled() as journal:
        Tyros(root=tmp_path).entries()
    assert re.fullmatch(r"Pack.sty: unknown voices .* 62/0/26, 63/0/121, 63/0/71, 8/40/128\)", *journal.notes)


def percussion(program, keys):
    notes = [(index / 8, 8, key) for index, key in enumerate(keys)]
    return pitches(play(style_bytes({"Main A": (4, notes)}, voices={8: (126, program)})))


def test_the_latin_kits_keys_are_their_own_instruments():
    keys = {16: 75, 18: 39, 24: 63, 29: 64, 35: 64, 36: 60, 41: 60, 42: 61, 47: 61, 48: 66, 53: 66, 54: 65}
    keys |= {59: 65, 60: 56, 63: 56, 64: 73, 68: 54, 72: 70, 74: 69, 75: 79, 78: 56, 79: 69, 82: 81}
    assert percussion(43, keys) == percussion(40, keys) == list(keys.values())


def test_other_percussion_kits_keep_their_rhythm_on_hand_drums_and_vocal_effects_are_silent():
    assert percussion(35, [30, 40, 54, 68]) == percussion(67, [30, 40, 54, 68]) == [64, 63, 61, 60]
    assert percussion(110, [36, 48]) == []


@pytest.mark.parametrize(("metre", "beats"), [((3, 4), 3), ((5, 4), 5), ((6, 8), 3)])
def test_bars_count_from_the_marker_and_short_patterns_loop(metre, beats):
    data = style_bytes({"Main A": (2 * beats, [(0, 9, 36), (beats, 9, 38)])}, metre=metre, tempo=90)
    assert parse_style(data).tempo == 90
    assert play(data, bars=4)[0].notes[:, [0, 2]].tolist() == [
        [bar * beats, 36 + bar % 2 * 2] for bar in range(4)
    ]


def test_a_fill_replaces_its_bar():
    drums = play(band_style(), bars=3, fills=[1])[-1]
    assert drums.notes[:, [0, 2]].tolist() == [[0, 36], [2, 38], [7, 45], [7.5, 41], [8, 36], [10, 38]]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not a Yamaha style"),
        (b"RIFF....WAVE", "not a Yamaha style"),
        (style_bytes({"Verse": (4, [(0, 0, 60)])}), "no 'Main A'"),
        (band_style()[:14], "cut short"),
        (band_style()[:150], "cut short.*MTrk"),
        (band_style()[:-40], "cut short.*CASM"),
        (style_bytes({"Main A": (4, [])}, [chunk(b"Ctab", b"abc")]), "only 3 bytes"),
        (style_bytes({"Main A": (4, [])}, tempo=4), "tempo of 4"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_truncated_and_foreign_files_get_a_clear_error(tmp_path, content, cause):
    (path := tmp_path / "bad.sty").write_bytes(content)
    with pytest.raises(InputError, match=f"bad.sty .*{cause}"):
        read_style(path)


@pytest.mark.parametrize("seed", range(20))
def test_any_written_pattern_is_read_back(seed):
    rng = np.random.default_rng(seed)
    beats, sections = int(rng.integers(2, 6)), {}
    for name in rng.permutation([*MAINS, "Intro A", "Ending B"]):
        length = beats * int(rng.integers(1, 9))
        onsets = rng.choice(2 * length, 3, replace=False) / 2
        sections[str(name)] = (
            length,
            [(at, *rng.integers((8, 0, 1), (16, 128, 128)).tolist()) for at in onsets],
        )
    style = parse_style(style_bytes(sections, metre=(beats, 4)) + chunk(b"XYZ1", b"MTrk") + bytes(seed))
    assert set(style.sections) == set(MAINS)
    for name, section in style.sections.items():
        found = [(start, line.channel, p, v) for line in section.lines for start, _, p, v in line.notes]
        assert (section.bars * beats, sorted(found)) == (sections[name][0], sorted(sections[name][1]))


@pytest.mark.slow
@pytest.mark.parametrize("slip", [-2, -1, 1, 2])
@pytest.mark.parametrize("tag", [b"MThd", b"MTrk", b"CASM", b"CSEG", b"Sdec", b"Ctab", b"OTSc"])
def test_a_chunk_whose_length_is_slightly_off_is_read_whole(tag, slip):
    whole = band_style()
    for data in (whole, whole[: whole.index(b"OTSc")], whole[: whole.index(b"CASM")]):
        if (at := data.find(tag) + 4) >= 4:
            length = (int.from_bytes(data[at : at + 4], "big") + slip).to_bytes(4, "big")
            assert digest(parse_style(data[:at] + length + data[at + 4 :])) == digest(parse_style(data))


def test_damage_to_what_is_not_played_costs_a_note_and_no_more(tmp_path):
    whole = band_style()
    rules, presets = whole.index(b"CASM"), whole.index(b"OTSc")
    overlong = whole[:rules] + b"FNRc\0\xff\0\0abc" + whole[rules:]
    for data in (*(whole[:cut] for cut in range(presets + 1, len(whole))), whole + b"\x80junk", overlong):
        (tmp_path / "a.sty").write_bytes(data)
        with journalled() as journal:
            assert digest(read_style(tmp_path / "a.sty")) == digest(parse_style(whole))
        assert len(data) > len(whole) - 3 or journal.notes[0].startswith("a.sty: ")


@pytest.mark.parametrize("seed", range(3))
def test_a_file_cut_anywhere_is_refused_or_loses_nothing(seed):
    whole = band_style()
    for cut in np.random.default_rng(seed).choice(len(whole), 60, replace=False):
        try:
            style = parse_style(whole[:cut])
        except StyleFormatError:
            assert cut < whole.index(b"OTSc")
        else:  # A cut between two chunks cannot be seen.
            assert cut == whole.index(b"CASM") or digest(style) == digest(parse_style(whole))


def mutate(data, rng):
    data = bytearray(data)
    for _ in range(rng.integers(1, 4)):
        at, size = int(rng.integers(len(data) or 1)), int(rng.integers(1, 5))
        patch = (rng.bytes(size), b"\xff" * size, bytes(size), bytes(rng.integers(0, 128, size, np.uint8)))
        data[at : at + (size if rng.random() < 0.85 else int(rng.choice([0, 9, 10**6])))] = patch[
            rng.integers(4)
        ]
    return bytes(data)


@pytest.mark.slow
def test_a_mutated_file_plays_or_is_refused_by_name():
    rng, original, outcomes = np.random.default_rng(0), band_style(), []
    for _ in range(600):
        try:
            style = parse_style(mutate(original, rng))
        except StyleFormatError:
            outcomes.append("refused")
            continue
        for name in audible_mains(style):
            for track in play(style, "Ab:min7", 4, name, [3]):
                assert ((track.notes[:, 0] >= 0) & (track.notes[:, 1] <= 4 * style.beats_per_bar)).all()
        outcomes.append("played")
    assert min(outcomes.count("played"), outcomes.count("refused")) > 60


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["CoolBand.S053.sty", "JazzWaltzMed.S351.sst", "8Beat.T160.STY", "KoolFunk.S596.sst"]
)
def test_real_files_agree_with_mido_and_sound_c_major(real_data, name):
    path = next(real_data("yamaha_styles").rglob(name), None) or pytest.skip(f"needs real data: no {name}")
    style, marker, count = read_style(path), "", 0
    for message in mido.MidiFile(path, clip=True).tracks[0]:
        marker = message.text if message.type == "marker" else marker
        count += marker == "Main B" and message.type == "note_on" and message.velocity > 0
    assert sum(len(line.notes) for line in style.sections["Main B"].lines) == count
    assert audible_mains(style) == list(MAINS)
    notes = np.vstack([track.notes for track in play(style, bars=4, name="Main B") if not track.is_drum])
    assert np.average(np.isin(notes[:, 2] % 12, (0, 4, 7)), weights=notes[:, 1] - notes[:, 0]) > 0.7
