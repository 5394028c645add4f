_target_: bench.methods.chords.chordino.Chordino
about:
  task: chords
  role: baseline
  cite: [chordino]
  citation: Mauch and Dixon, 2010, as the NNLS Chroma Vamp plug-in (GPL)
  requires:
    vamp: >-
      With a C++ compiler and setuptools at hand, run pip install --no-build-isolation vamp, and for the
      plug-in pip install --no-deps --ignore-requires-python chord-extractor.
