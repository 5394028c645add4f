_target_: bench.datasets.parts.rwc_classical.RwcClassicalRendered
about:
  task: parts
  audio: rendered
  labels: human
  cite: [goto2002rwc, balke2026rwc]
  labelled_by: AIST; MIDI aligned by Balke et al. The owners of pizzicato tracks are rule-derived
  licence: CC BY-NC 4.0
  folder: rwc
  needs:
    aligned MIDI: ["**/MIDI_aligned/RWC-C/*.mid"]
