import io

import numpy as np
import pretty_midi
import pytest

from bench.datasets.composer import band
from bench.datasets.composer.harmony import chord_tones, progression
from bench.datasets.composer.styles import make_style
from bench.datasets.rendering.midi_reader import read_midi
from bench.datasets.rendering.pitch_shift import shift_pitch
from bench.datasets.rendering.synth import RATE, synthesise
from bench.datasets.rendering.tracks import Track, midi_bytes, note_array
from bench.errors import InputError
from bench.media.audio import Recording
from bench.media.sound_fonts import sound_font

ORGAN = 19


def one_note(pitch, start=0.0):
    return Track("note", ORGAN, False, note_array([(start, start + 1.5, pitch, 100)]))


def hertz(samples, near):
    spectrum, frequencies = np.abs(np.fft.rfft(samples, 1 << 18)), np.fft.rfftfreq(1 << 18, 1 / RATE)
    return frequencies[np.argmax(spectrum * (np.abs(np.log2(frequencies / near + 1e-9)) < 0.2))]


@pytest.mark.slow
def test_real_midi_has_the_onsets_that_pretty_midi_reads(real_data):
    path = real_data("rwc") / "01_annotations_preprocessed/MIDI_aligned/RWC-P/RWC_P002.mid"
    tracks = read_midi(path)
    theirs = [
        note.start
        for instrument in pretty_midi.PrettyMIDI(str(path)).instruments
        for note in instrument.notes
    ]
    np.testing.assert_allclose(
        np.sort(np.concatenate([t.notes[:, 0] for t in tracks])), np.sort(theirs), atol=1e-6
    )
    assert [track.name for track in tracks if track.is_drum] == ["DRUMS", "SUBDRUMS"]


def test_written_midi_is_read_by_pretty_midi():
    (organ,) = pretty_midi.PrettyMIDI(io.BytesIO(midi_bytes([one_note(60, 0.25)]))).instruments
    assert (organ.program, [(n.start, n.end, n.pitch) for n in organ.notes]) == (ORGAN, [(0.25, 1.75, 60)])


def test_a_file_that_is_no_midi_or_no_font_is_named(tmp_path):
    (tmp_path / "junk").write_bytes(b"MThd junk")
    for read in (read_midi, sound_font):
        with pytest.raises(InputError, match="junk"):
            read(tmp_path / "junk")


def test_a_note_sounds_on_time_and_more_tracks_than_channels_all_sound():
    samples = synthesise([one_note(69, 1.0)], 3.0, sound_font())
    assert len(samples) == 3 * RATE
    assert np.argmax(np.abs(samples) > 1e-4) / RATE == pytest.approx(1.0, abs=0.02)
    many = synthesise([one_note(69, 1.0)] * 17, 3.0, sound_font())
    assert np.std(many) == pytest.approx(17 * np.std(samples), rel=0.05)


@pytest.mark.slow
def test_both_ways_to_detune_move_the_pitch_by_the_cents_asked():
    plain = synthesise([one_note(69)], 2.0, sound_font())
    bent = synthesise(band.retune([one_note(69)], 40), 2.0, sound_font())
    shifted = shift_pitch(Recording.from_samples(plain, RATE), 40).load(RATE)
    assert len(shifted) == len(plain)
    for samples in (bent, shifted):
        assert 1200 * np.log2(hertz(samples, 440) / hertz(plain, 440)) == pytest.approx(40, abs=4)


@pytest.mark.parametrize("seed", range(10))
def test_the_accompaniment_keeps_to_the_chords_and_the_melody_does_not(seed):
    rng = np.random.default_rng(seed)
    style = make_style(rng)
    beats = band.steady_beats(style.tempo, 16)
    chords, bars = progression(beats, rng), band.bars_of(beats, style.swing)

    def share_in_chord(track):
        labels = chords.at(track.notes[:, 0] + 0.001)
        return np.mean([p % 12 in chord_tones(c) for p, c in zip(track.notes[:, 2], labels, strict=True)])

    assert {share_in_chord(track) for track in band.accompany(style, bars, chords)} == {1.0}
    assert 0.3 < share_in_chord(band.sing(style.lead_program, bars, chords, rng)) < 0.9
