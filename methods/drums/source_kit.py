"""One sample for each drum, from a song's own cleanest strokes."""

import numpy as np
import scipy

from bench.journal import note
from bench.media.audio import Recording
from bench.media.stft import hann, stft
from bench.methods.drums.inverse import overlap_add
from bench.methods.drums.removal import masked_drums
from bench.methods.drums.spectrum import FRAME_SECONDS, HERTZ
from bench.methods.drums.transcriber import LIKELY, VOICES, Strokes, find_strokes

VOICE_HERTZ = ((30, 130), (150, 4000), (4000, 16000), (70, 350), (3000, 16000))
"""Where each voice is strongest."""
_LONGEST = (0.35, 0.4, 0.2, 0.5, 0.6)  # Seconds.
_LOW_CUT = (0, 110, 800, 0, 500)
_SHORTEST, _LEAD, _HOP = 0.08, 0.015, 0.003  # Seconds.
_CLEANEST, _FEWEST = 7, 2
_SURE = 0.7
_WITH_CYMBALS = 0.3  # How much a hi-hat or a cymbal spoils a drum's stroke, beside another drum.
_METAL = np.isin(VOICES, ("hihat", "cymbal"))


def source_samples(recording: Recording, rate: int, fallback: np.ndarray) -> np.ndarray:
    """A kit shaped like the (voices, n) `fallback`, which supplies the drums that the song does not play."""
    strokes = find_strokes(recording)
    drums = masked_drums(recording.load(rate)[None], rate, strokes)[0]
    kit = np.zeros_like(fallback)
    for voice in range(len(VOICES)):
        attacks, room = cleanest(strokes, voice)
        if len(attacks) >= _FEWEST:
            sample = _common_sound(drums, rate, strokes.times[attacks], float(room[0]), _LOW_CUT[voice])
            kit[voice, : len(sample)] = sample
    is_found = np.count_nonzero(kit, axis=1) > 0
    if missing := [name for name, found in zip(VOICES, is_found, strict=True) if not found]:
        note(f"the source has no clean stroke of: {', '.join(missing)}. The sound font's stand in")
    level = np.linalg.norm(kit) / np.linalg.norm(fallback[is_found]) if is_found.any() else 1
    return np.where(is_found[:, None], kit, fallback * np.float32(level))


def strengths(strokes: Strokes, voice: int) -> np.ndarray:
    """(attacks,) the rise in magnitude where the voice is strongest."""
    return strokes.rises[:, _bands(voice)].sum(axis=1, dtype=float)


def cleanest(strokes: Strokes, voice: int) -> tuple[np.ndarray, np.ndarray]:
    """The best attacks of a voice, from the very best down, and the seconds for which each rings alone.

    A good one is sure and strong, has no other drum with it or soon after, and stands clear of the band.
    """
    attacks = np.flatnonzero(strokes.probabilities[:, voice] > _SURE)
    if not len(attacks):
        return attacks, np.empty(0)
    spoiling = np.where(_METAL & ~_METAL[voice], _WITH_CYMBALS, 1)
    others = np.delete(strokes.probabilities[attacks] * spoiling, voice, axis=1).sum(axis=1)
    ends = np.r_[
        strokes.times[strokes.probabilities.max(axis=1) > LIKELY], len(strokes.shares) * FRAME_SECONDS
    ]
    following = np.minimum(np.searchsorted(ends, strokes.times[attacks], "right"), len(ends) - 1)
    room = np.clip(ends[following] - strokes.times[attacks], _SHORTEST, _LONGEST[voice])
    frames = np.minimum((strokes.times[attacks] / FRAME_SECONDS).astype(int) + 2, len(strokes.shares) - 1)
    clearness = strokes.shares[frames][:, _bands(voice)].mean(axis=1) / 255
    strength = strengths(strokes, voice)[attacks]
    merit = strokes.probabilities[attacks, voice] - 2 * others + clearness + room / _LONGEST[voice]
    merit += np.minimum(strength / (np.percentile(strength, 75) or 1), 1)
    best = np.argsort(-merit, kind="stable")[:_CLEANEST]
    return attacks[best], room[best]


def _bands(voice: int) -> slice:
    return slice(*np.searchsorted(HERTZ, VOICE_HERTZ[voice]))


def _common_sound(
    drums: np.ndarray, rate: int, times: np.ndarray, seconds: float, low_cut: float
) -> np.ndarray:
    """The first stroke, nowhere louder than the median of all: what is left of the band differs in each."""
    hop, length = scipy.fft.next_fast_len(max(round(_HOP * rate), 1), real=True), round(seconds * rate)
    cuts = [drums[max(round((time - _LEAD) * rate), 0) :][:length] for time in times]
    window = hann(8 * hop)
    spectra = stft(np.array([np.pad(cut, (0, length - len(cut))) for cut in cuts]), window, hop)
    magnitudes, hertz = np.abs(spectra), np.fft.rfftfreq(len(window), 1 / rate)
    typical = scipy.ndimage.maximum_filter(np.median(magnitudes, axis=0), 3)
    gains = np.minimum(typical / (magnitudes[0] + 1e-12), 1) * np.clip(
        2 * hertz / (low_cut or 1e-9) - 1, 0, 1
    )
    sound = overlap_add([spectra[0] * gains], window, hop, length)
    start = int(np.argmax(np.abs(sound) >= 0.1 * np.abs(sound[: round(3 * _LEAD * rate)]).max()))
    sound = sound[max(start - rate // 1000, 0) :]
    return sound * np.interp(
        np.arange(len(sound)), (0, rate / 2000, len(sound) / 2, len(sound)), (0, 1, 1, 0)
    )
