_target_: bench.methods.beats.trackers.MadmomFast
about:
  task: beats
  role: improved
  cite: [boeck2016downbeats]
  citation: the networks and model of Böck, Krebs and Widmer, 2016, with madmom's weights
  licence: MIT code; madmom's models are CC BY-NC-SA 4.0
  # GTZAN was held out for testing.
  pretrained_on: [ballroom, beatles, hainsworth, hjdb, rwc_popular, robbie_williams, rock_corpus,
                  compmusic_carnatic_rhythm, cretan, turkish]
  requires:
    madmom: Install it with pip install "mir-bench[madmom]".
