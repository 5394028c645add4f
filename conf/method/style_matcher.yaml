_target_: bench.methods.styles.style_matcher.StyleMatcher
about:
  task: styles
  role: improved
