# Kazemi et al. (2017), Tables 8 and 9. For Farsi, give kazemi.farsi.yaml as a second config.

# The corpus is named here alone. Put your own in its place.
languages: {source: en, target: tr}
corpus:
  train: {source: data/tatoeba-en-tr/train.en.gz, target: data/tatoeba-en-tr/train.tr.gz}
  dev: {source: data/tatoeba-en-tr/dev.en, target: data/tatoeba-en-tr/dev.tr}
  tests:
    test: {source: data/tatoeba-en-tr/test.en, target: data/tatoeba-en-tr/test.tr}
annotation: {wordnet: /usr/share/wordnet}
alignment: {aligner: combined}

models:
  hd-surface: {kind: dependency-pair, pairs: head-dependent, features: surface}
  hd-synset: {kind: dependency-pair, pairs: head-dependent, features: synset}
  hd-both: {kind: dependency-pair, pairs: head-dependent, features: both}
  dd-surface: {kind: dependency-pair, pairs: dependent-dependent, features: surface}
  dd-synset: {kind: dependency-pair, pairs: dependent-dependent, features: synset}
  dd-both: {kind: dependency-pair, pairs: dependent-dependent, features: both}
  all-surface: {kind: dependency-pair, pairs: all, features: surface}
  all-synset: {kind: dependency-pair, pairs: all, features: synset}
  all-both: {kind: dependency-pair, pairs: all, features: both}
  oracle: {kind: dependency-pair, pairs: all, features: both, oracle: true}
  neural: {kind: dependency-pair, pairs: all, classifier: neural}
systems:
  hiero: &chart {decoder: chart, span_limit: 20, beam: 50}
  word-pair: {<<: *chart, reordering: [word-pair], baseline: hiero, tuning: {runs: 1}}
  hd-surface: {<<: *chart, reordering: [hd-surface], baseline: hiero}
  hd-synset: {<<: *chart, reordering: [hd-synset], baseline: hiero, tuning: {runs: 1}}
  hd-both: {<<: *chart, reordering: [hd-both], baseline: hiero, tuning: {runs: 1}}
  dd-surface: {<<: *chart, reordering: [dd-surface], baseline: hiero}
  dd-synset: {<<: *chart, reordering: [dd-synset], baseline: hiero}
  dd-both: {<<: *chart, reordering: [dd-both], baseline: hiero}
  all-surface: {<<: *chart, reordering: [all-surface], baseline: hiero, tuning: {runs: 1}}
  all-synset: {<<: *chart, reordering: [all-synset], baseline: hiero, tuning: {runs: 1}}
  all-both: {<<: *chart, reordering: [all-both], baseline: hiero}
  oracle: {<<: *chart, reordering: [oracle], baseline: hiero}

  # Beyond the paper: its model with our network as the classifier, which needs the `neural` extra.
  neural: {<<: *chart, reordering: [neural], baseline: hiero}
tuning: {optimizer: mira, runs: 3}
