"""Audio and MIDI: reading, playing and analysing.

Start with `audio.Recording`, which reads any audio file with the help of `ffmpeg`, `mp3` and `polarity`.
`midi.read_events` reads a MIDI file, and `sound_fonts` plays one. `stft` is the short-time Fourier transform,
and `copies` finds recordings that hold the same audio.
"""
