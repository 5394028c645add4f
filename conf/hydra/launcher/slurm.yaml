# One Slurm job for each run of a sweep. Any key of Hydra's submitit launcher can be set: hydra.launcher.partition=…
defaults:
  - submitit_slurm

name: mir-bench
cpus_per_task: 8
mem_gb: 16
timeout_min: 240
max_num_timeout: 3   # a requeued job resumes from the cache
