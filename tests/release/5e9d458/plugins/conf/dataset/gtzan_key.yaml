_target_: keys.GtzanKeys
about: {task: key, audio: recorded, labels: human, labelled_by: Alexander Lerch}
