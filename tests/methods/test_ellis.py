"""Our beat tracker and filters against librosa's own."""

import librosa
import numpy as np
import pytest

from bench.media.audio import Recording
from bench.methods.dsp import beats_librosa, filter_banks
from bench.methods.dsp.ellis import beat_frames


def librosas(onsets, hop=256):
    return librosa.beat.beat_track(onset_envelope=onsets, sr=22050, hop_length=hop, trim=False)[1]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_the_beats_are_librosas(seed):
    rng, hop = np.random.default_rng(seed), (256, 512)[seed % 2]
    onsets = rng.exponential(0.3, rng.integers(90, 3000)).astype(np.float32)
    pulses = np.cumsum(rng.normal(rng.uniform(20, 70), 1, 200)).astype(int)
    onsets[pulses[pulses < len(onsets)]] += 3
    silence = (5, 0) if seed % 3 else (300, 900)  # An onset strength starts with half a window of zeros.
    onsets = np.pad(onsets, silence)
    ours, theirs = beat_frames(onsets, 22050 / hop), librosas(onsets, hop)
    assert len(ours) == len(theirs) > 1
    np.testing.assert_array_equal(ours[ours >= silence[0]], theirs[theirs >= silence[0]])


def test_no_onset_gives_no_beat():
    assert len(beat_frames(np.zeros(500), 86)) == 0


@pytest.mark.parametrize(("rate", "size"), [(22050, 2048), (8000, 512)])
def test_the_filters_are_librosas(rate, size):
    mel, chroma = (
        librosa.filters.mel(sr=rate, n_fft=size, n_mels=40),
        librosa.filters.chroma(sr=rate, n_fft=size),
    )
    np.testing.assert_allclose(filter_banks.mel_filters(rate, size, 40), mel.T, atol=1e-7)
    np.testing.assert_allclose(filter_banks.chroma_filters(rate, size), chroma.T, atol=1e-6)


@pytest.mark.slow
def test_on_real_music_too(real_data):
    clips = sorted(real_data("gtzan").glob("**/*.00000.wav"))[:4]
    assert clips
    for clip in clips:
        samples = Recording(clip).load(22050)
        onsets = librosa.onset.onset_strength(y=samples / np.abs(samples).max(), sr=22050, hop_length=256)
        expected = np.maximum(librosas(onsets) * 256 / 22050 - 0.02, 0)
        np.testing.assert_allclose(beats_librosa.librosa_beats(Recording(clip))[:, 0], expected)
