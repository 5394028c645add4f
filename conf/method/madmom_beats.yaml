_target_: bench.methods.beats.trackers.MadmomBeats
about:
  task: beats
  role: baseline
  cite: [boeck2016downbeats]
  citation: Böck, Krebs and Widmer, 2016, as shipped in madmom
  licence: BSD code; models CC BY-NC-SA 4.0
  # GTZAN was held out for testing.
  pretrained_on: [ballroom, beatles, hainsworth, hjdb, rwc_popular, robbie_williams, rock_corpus,
                  compmusic_carnatic_rhythm, cretan, turkish]
  requires:
    madmom: Install it with pip install "mir-bench[madmom]".
