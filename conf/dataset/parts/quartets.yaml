_target_: bench.datasets.parts.quartets.Quartets
about:
  task: parts
  audio: rendered
  labels: human
  cite: [openscore-quartets]
  labelled_by: OpenScore's transcribers. The timing is rule-derived
  licence: CC0
  folder: quartets
  needs:
    scores: ["**/*.mxl", "**/*.musicxml", "**/*.xml"]
