"""Trains the shipped weights of `chord_net` on music that it composes. Start at `train.py`.

`ensembles` and `implied` compose a piece from the progressions of `harmony`, the chords of `voicings`
and the parts of `players`. `studio` records it with the sounds of `instruments`.
`agreement` compares the result with other recognisers.
"""
