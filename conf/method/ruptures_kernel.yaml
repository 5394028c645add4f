_target_: bench.methods.boundaries.kernel_change_points.KernelChangePoints
about:
  task: boundaries
  role: baseline
  cite: [truong2020ruptures]
  citation: Kernel change-point detection with PELT, as shipped in ruptures (Truong, Oudre and Vayatis)
  licence: BSD-2-Clause
  requires:
    ruptures: pip install ruptures. Its release 1.1.10 needs a Python older than 3.14.
