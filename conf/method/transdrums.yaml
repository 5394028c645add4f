_target_: bench.methods.drums.transdrums.TransDrums
about:
  task: drums
  role: paper
  cite: [sawada2020transdrums]
  citation: >-
    Sawada, Fukayama, Goto and Hirata, "TransDrums: Drum Pattern Transfer System Focusing on Fills and
    Transition Probability of Drum Patterns", IPSJ Journal, 2020
