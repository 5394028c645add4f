_target_: bench.datasets.parts.ensemble.Ensemble
about:
  task: parts
  audio: rendered
  labels: human
  labelled_by: the editors of each score
  licence: that of each score
  folder: scores
  needs:
    scores: ["**/*.mid", "**/*.midi", "**/*.MID", "**/*.musicxml", "**/*.mxl", "**/*.xml"]
