_target_: bench.datasets.parts.bach10.Bach10
about:
  task: parts
  audio: recorded  # Real players. The stage is simulated.
  labels: human
  cite: [bach10]
  labelled_by: Zhiyao Duan and Bryan Pardo
  licence: none stated
  folder: bach10
  needs:
    note annotations: ["**/*-GTNotes.mat"]
    stems: ["**/*-violin.*"]
