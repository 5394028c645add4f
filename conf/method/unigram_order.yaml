_target_: bench.methods.drums.baselines.UnigramOrder
about:
  task: drums
  role: baseline
  citation: BM1 of Sawada, Fukayama, Goto and Hirata, 2020
