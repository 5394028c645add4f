_target_: bench.tasks.beats.BeatTask
about:
  description: beat and downbeat tracking
  position: 6
  cite: [raffel2014mireval, davies2009evaluation]
  mirdata: [beats, beat]
