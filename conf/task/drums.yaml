_target_: bench.tasks.drums.DrumTask
about:
  description: drum pattern mapping and transcription
  position: 4
  cite: [sawada2020transdrums, raffel2014mireval]
  transfer_with: transdrums
