_target_: bench.datasets.chords.rwc_popular.RwcPopular
about:
  task: chords
  audio: recorded
  labels: human
  cite: [goto2002rwc, cho2011smoothing]
  labelled_by: Taemin Cho and Juan Bello
  licence: CC BY-NC 4.0
  folder: rwc
  needs:
    chord labels: ["**/chords/RWC-P/*.csv", "**/N*-M*-T*.lab", "../rwc_popular/**/N*-M*-T*.lab"]
    audio: ["**/RWC_P*.wav", "**/RWC_P*.flac", "**/rwc-p-m0*/*.*", "../rwc_popular/**/rwc-p-m0*/*.*"]
