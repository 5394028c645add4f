_target_: bench.datasets.boundaries.gtzan_concat.GtzanConcat
about:
  task: boundaries
  audio: recorded
  labels: generated
  cite: [tzanetakis2002gtzan, gtzan-tempo-beat]
  labelled_by: mir-bench makes the joins; genres by Tzanetakis and Cook; tempos from gtzan_tempo_beat
  licence: none stated; the audio is the user's own
  folder: gtzan
  needs:
    audio: ["**/*.[0-9][0-9][0-9][0-9][0-9].*"]
