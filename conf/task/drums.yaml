_target_: bench.tasks.drums.DrumTask
about:
  description: drum pattern mapping and transcription
  position: 4
