_target_: keys.KeyProfile
about: {task: key, role: baseline}
