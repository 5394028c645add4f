"""Methods that assign notes to parts (voice separation), from a stereo recording with or without its notes.

`notes` is an (n, 3) array of onset and offset in seconds and MIDI pitch, in order of onset. `labels` is the
(n,) part of each note. A seat is a player's position in the stereo image.

- Ours: start at `part_tracker`. `sorting` assigns notes to parts, and `transcription` first finds them, with
  the network in `hearing`.
- The paper's (docs/papers/parts.md): start at `four_cues`. Its scores are in `cues`, and its search in
  `beam_search`.
- For comparison: `baselines`, `partitura_voices` and `transcribe_then_sort`.
"""
