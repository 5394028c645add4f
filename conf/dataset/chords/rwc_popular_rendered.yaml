_target_: bench.datasets.chords.rwc_popular.RwcPopularRendered
about:
  task: chords
  audio: rendered
  labels: human
  cite: [goto2002rwc, cho2011smoothing, balke2026rwc]
  labelled_by: Taemin Cho and Juan Bello; MIDI by AIST, aligned by Balke et al.
  licence: CC BY-NC 4.0
  folder: rwc
  needs:
    chord labels: ["**/chords/RWC-P/*.csv"]
    aligned MIDI: ["**/MIDI_aligned/RWC-P/*.mid"]
