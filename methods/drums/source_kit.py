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
_LOW_CUT = (0, 110, 800, 0, 500)  # Hz.
_SHORTEST = 0.08  # Seconds.
_LEAD = 0.015  # Seconds kept before an attack.
_HOP = 0.003  # Seconds.
_MOST_STROKES = 7
_FEWEST_STROKES = 2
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
        if len(attacks) >= _FEWEST_STROKES:
            sample = _common_sound(drums, rate, strokes.times[attacks], float(room[0]), _LOW_CUT[voice])
            kit[voice, : len(sample)] = sample
    is_found = np.count_nonzero(kit, axis=1) > 0
    missing = [name for name, found in zip(VOICES, is_found, strict=True) if not found]
    if missing:
        note(f"the source has no clean stroke of: {', '.join(missing)}. The sound font's stand in")
    level = np.float32(1)
    if is_found.any():
        level = np.float32(np.linalg.norm(kit) / np.linalg.norm(fallback[is_found]))
    return np.where(is_found[:, None], kit, fallback * level)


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
    times = strokes.times[attacks]
    spoiling = np.where(_METAL & ~_METAL[voice], _WITH_CYMBALS, 1)
    other_drums = np.delete(strokes.probabilities[attacks] * spoiling, voice, axis=1).sum(axis=1)
    room = np.clip(_seconds_to_next_stroke(strokes, times), _SHORTEST, _LONGEST[voice])
    frames = np.minimum((times / FRAME_SECONDS).astype(int) + 2, len(strokes.shares) - 1)
    clearness = strokes.shares[frames][:, _bands(voice)].mean(axis=1) / 255
    strength = strengths(strokes, voice)[attacks]
    usual_strength = np.percentile(strength, 75) or 1

    merit = strokes.probabilities[attacks, voice] - 2 * other_drums + clearness + room / _LONGEST[voice]
    merit += np.minimum(strength / usual_strength, 1)
    best = np.argsort(-merit, kind="stable")[:_MOST_STROKES]
    return attacks[best], room[best]


def _seconds_to_next_stroke(strokes: Strokes, times: np.ndarray) -> np.ndarray:
    """(n,) from each time to the next likely stroke of any drum, or to the end of the recording."""
    is_likely = strokes.probabilities.max(axis=1) > LIKELY
    duration = len(strokes.shares) * FRAME_SECONDS
    ends = np.r_[strokes.times[is_likely], duration]
    following = np.minimum(np.searchsorted(ends, times, "right"), len(ends) - 1)
    return ends[following] - times


def _bands(voice: int) -> slice:
    first, end = np.searchsorted(HERTZ, VOICE_HERTZ[voice])
    return slice(first, end)


def _common_sound(
    drums: np.ndarray, rate: int, times: np.ndarray, seconds: float, low_cut: float
) -> np.ndarray:
    """The first stroke, limited at each time and frequency to the median of all strokes.

    That removes what is left of the other instruments, which differs from stroke to stroke.
    """
    hop = scipy.fft.next_fast_len(max(round(_HOP * rate), 1), real=True)
    window = hann(8 * hop)
    length = round(seconds * rate)
    excerpts = []
    for time in times:
        start = max(round((time - _LEAD) * rate), 0)
        excerpt = drums[start : start + length]
        excerpts.append(np.pad(excerpt, (0, length - len(excerpt))))
    spectra = stft(np.array(excerpts), window, hop)

    magnitudes = np.abs(spectra)
    typical = scipy.ndimage.maximum_filter(np.median(magnitudes, axis=0), 3)
    limiting = np.minimum(typical / (magnitudes[0] + 1e-12), 1)
    hertz = np.fft.rfftfreq(len(window), 1 / rate)
    high_pass = np.clip(2 * hertz / (low_cut or 1e-9) - 1, 0, 1)
    gains = limiting * high_pass
    sound = overlap_add([spectra[0] * gains], window, hop, length)
    return _trimmed_and_faded(sound, rate)


def _trimmed_and_faded(sound: np.ndarray, rate: int) -> np.ndarray:
    """The sound from 1 ms before its attack, faded in over 0.5 ms and out over its second half."""
    early_peak = np.abs(sound[: round(3 * _LEAD * rate)]).max()
    attack = int(np.argmax(np.abs(sound) >= 0.1 * early_peak))
    sound = sound[max(attack - rate // 1000, 0) :]
    length = len(sound)
    envelope = np.interp(np.arange(length), (0, rate / 2000, length / 2, length), (0, 1, 1, 0))
    return sound * envelope
