# Setiawan et al. (2013), Table 4, on their string-to-dependency system and on a hierarchical one.

# The corpus is named here alone. Put your own in its place.
languages: {source: zh, target: en}
corpus:
  train: {source: data/coursera-zh-en/train.zh, target: data/coursera-zh-en/train.en}
  dev: {source: data/coursera-zh-en/dev.zh, target: data/coursera-zh-en/dev.en}
  tests:
    test: {source: data/coursera-zh-en/test.zh, target: data/coursera-zh-en/test.en}
  tokenized: true
alignment: {aligner: combined}

language_model: {order: 6}
models:
  m1: {kind: two-neighbor, model: 1}
  m2: {kind: two-neighbor, model: 2}
  m3: {kind: two-neighbor, model: 3}
  m4: {kind: two-neighbor, model: 4}
  oracle: {kind: two-neighbor, oracle: true}
  neural: {kind: two-neighbor, classifier: neural}
systems:
  hiero: &chart {decoder: chart, beam: 50}
  model-1: {<<: *chart, reordering: [m1], baseline: hiero, tuning: {runs: 1}}
  model-2: {<<: *chart, reordering: [m2], baseline: hiero, tuning: {runs: 1}}
  model-3: {<<: *chart, reordering: [m3], baseline: hiero, tuning: {runs: 1}}
  model-4: {<<: *chart, reordering: [m4], baseline: hiero}

  s2d: &s2d
    decoder: string-to-dependency
    beam: 50
    ill_formed_rules: penalize
    class_model: true
    baseline: hiero
  s2d+model-1: {<<: *s2d, reordering: [m1], baseline: s2d, tuning: {runs: 1}}
  s2d+model-2: {<<: *s2d, reordering: [m2], baseline: s2d, tuning: {runs: 1}}
  s2d+model-3: {<<: *s2d, reordering: [m3], baseline: s2d, tuning: {runs: 1}}
  s2d+model-4: {<<: *s2d, reordering: [m4], baseline: s2d}
  s2d+oracle: {<<: *s2d, reordering: [oracle], baseline: s2d, tuning: {runs: 1}}

  # Beyond the paper: its model with our network as the classifier, which needs the `neural` extra.
  s2d+neural: {<<: *s2d, reordering: [neural], baseline: s2d}
tuning: {optimizer: pro, objective: bleu-ter}
