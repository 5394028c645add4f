_target_: bench.datasets.drums.mdb.MdbDrums
about:
  task: drums
  audio: recorded
  labels: human
  cite: [mdb-drums]
  labelled_by: Carl Southall, Chih-Wei Wu, Alexander Lerch and Jason Hockman
  licence: CC BY-NC-SA 4.0
  folder: mdb_drums
  needs:
    onsets: ["**/class/*.txt"]
    audio: ["**/drum_only/*", "**/full_mix/*", "**/*_RAW/*"]
