# What `bench check` runs: every method, on a small demo. See docs/check.md.
format: 1
runs:
  - {task: chords, run: dataset=demo dataset.size=6}
  - method=madmom_cnn dataset=demo dataset.size=6 limit=1
