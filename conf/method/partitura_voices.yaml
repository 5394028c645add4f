_target_: bench.methods.parts.partitura_voices.PartituraVoices
about:
  task: parts
  role: baseline
  cite: [chew2004voices]
  citation: >-
    Chew and Wu, "Separating Voices in Polyphonic Music: A Contig Mapping Approach", CMMR 2004,
    as implemented in partitura
