_target_: bench.tasks.chords.ChordTask
about:
  description: chord recognition
  position: 1
  cite: [ueda-chords, raffel2014mireval, harte2010harmony]
  mirdata: [chords, leadsheet_chords, inferred_chords, chords_full, chords_majmin7inv, chords_majmin7, chords_majmininv, chords_majmin]
