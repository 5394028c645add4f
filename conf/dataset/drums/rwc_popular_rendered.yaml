_target_: bench.datasets.drums.rwc_popular.RwcPopularRendered
about:
  task: drums
  audio: rendered
  labels: rule-derived
  cite: [goto2002rwc, goto2006aist, balke2026rwc]
  labelled_by: a rule of mir-bench, from MIDI and beats by AIST, aligned by Balke et al.
  licence: CC BY-NC 4.0
  folder: rwc
  needs:
    beats: ["**/beats/RWC-P/*.csv", "**/RM-P*.BEAT.TXT", "../rwc_popular/**/RM-P*.BEAT.TXT"]
    aligned MIDI: ["**/MIDI_aligned/RWC-P/*.mid", "**/RM-P*SYNC.MID", "../rwc_popular/**/RM-P*SYNC.MID"]
