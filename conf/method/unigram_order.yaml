_target_: bench.methods.drums.baselines.UnigramOrder
about:
  task: drums
  role: baseline
  cite: [sawada2020transdrums]
  citation: BM1 of Sawada, Fukayama, Goto and Hirata, 2020
