_target_: bench.methods.drums.baselines.BigramMax
about:
  task: drums
  role: oracle
  cite: [sawada2020transdrums]
  citation: BM2 of Sawada, Fukayama, Goto and Hirata, 2020
