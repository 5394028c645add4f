_target_: bench.datasets.chords.billboard.Billboard
about:
  task: chords
  audio: features
  labels: human
  cite: [burgoyne2011billboard]
  labelled_by: John Ashley Burgoyne, Jonathan Wild and Ichiro Fujinaga
  licence: CC0
  folder: billboard
  needs:
    chroma: ["**/bothchroma.csv"]
    chord labels: ["**/full.lab"]
