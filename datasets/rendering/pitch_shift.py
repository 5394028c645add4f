"""Changes pitch and keeps time."""

from bench.cache import cached
from bench.media.audio import Recording

_RATE = 22050


@cached
def shift_pitch(recording: Recording, cents: float) -> Recording:
    """The recording in mono, shifted by a phase vocoder."""
    import librosa

    shifted = librosa.effects.pitch_shift(recording.load(_RATE), sr=_RATE, n_steps=cents / 100)
    return Recording.from_samples(shifted, _RATE)
