_target_: tonic.same_tonic
about: {task: key, description: share with the right tonic}
