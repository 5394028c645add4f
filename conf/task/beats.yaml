_target_: bench.tasks.beats.BeatTask
about:
  description: beat and downbeat tracking
  position: 6
  mirdata: [beats, beat]
