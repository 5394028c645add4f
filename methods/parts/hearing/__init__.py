"""Note transcription with a small network, for all players together or for one seat.

`bands` measures the input, `network` predicts activations, and `decoding` turns them into notes.
Start at `parts/transcription.py`, which calls the three. scripts/note_network trains the weights.
"""
