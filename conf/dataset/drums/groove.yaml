_target_: bench.datasets.drums.groove.Groove
about:
  task: drums
  audio: rendered
  labels: human
  cite: [gillick2019groove]
  labelled_by: the drummers, who played each take as a beat or a fill; the forms are composed by mir-bench
  licence: CC BY 4.0
  folder: groove_midi
  names_depend_on: [seed, subset]
  needs:
    list of takes: ["info.csv", "*/info.csv"]
    MIDI: ["**/*.mid"]
