_target_: keys.KeyTask
about: {description: global key, mirdata: [key]}
