# Li et al. (2014), Tables 5 and 9. The paper trains its classifiers on links made by people.
# We have none for Chinese, so kyoto-tenth.compare.yaml tests that on Japanese.

# The corpus is named here alone. Put your own in its place.
languages: {source: zh, target: en}
corpus:
  train: {source: data/coursera-zh-en/train.zh, target: data/coursera-zh-en/train.en}
  dev: {source: data/coursera-zh-en/dev.zh, target: data/coursera-zh-en/dev.en}
  tests:
    test: {source: data/coursera-zh-en/test.zh, target: data/coursera-zh-en/test.en}
  tokenized: true
annotation: {propbank: data/gsd-zh/train.conllup.gz}
alignment: {aligner: combined}

language_model: {order: 4}
models:
  syn-left: {kind: constituent, side: leftmost}
  syn-right: {kind: constituent, side: rightmost}
  syn-oracle: {kind: constituent, oracle: true}
  sem-left: {kind: semantic-role, side: leftmost}
  sem-right: {kind: semantic-role, side: rightmost}
  sem-oracle: {kind: semantic-role, oracle: true}
  syn-neural: {kind: constituent, classifier: neural}
  sem-neural: {kind: semantic-role, classifier: neural}
systems:
  hiero: &chart {decoder: chart, beam: 50}
  hiero+syn-left: {<<: *chart, reordering: [syn-left], baseline: hiero, tuning: {runs: 1}}
  hiero+syn-right: {<<: *chart, reordering: [syn-right], baseline: hiero, tuning: {runs: 1}}
  hiero+syn: {<<: *chart, reordering: [constituent], baseline: hiero}
  hiero+sem-left: {<<: *chart, reordering: [sem-left], baseline: hiero, tuning: {runs: 1}}
  hiero+sem-right: {<<: *chart, reordering: [sem-right], baseline: hiero, tuning: {runs: 1}}
  hiero+sem: {<<: *chart, reordering: [semantic-role], baseline: hiero}
  hiero+syn+sem: {<<: *chart, reordering: [constituent, semantic-role], baseline: hiero}

  mr08: {<<: *chart, reordering: [syntax-match], baseline: hiero}
  mr08+syn-left: {<<: *chart, reordering: [syntax-match, syn-left], baseline: mr08, tuning: {runs: 1}}
  mr08+syn-right: {<<: *chart, reordering: [syntax-match, syn-right], baseline: mr08, tuning: {runs: 1}}
  mr08+syn: {<<: *chart, reordering: [syntax-match, constituent], baseline: mr08, tuning: {runs: 1}}
  mr08+sem-left: {<<: *chart, reordering: [syntax-match, sem-left], baseline: mr08, tuning: {runs: 1}}
  mr08+sem-right: {<<: *chart, reordering: [syntax-match, sem-right], baseline: mr08, tuning: {runs: 1}}
  mr08+sem: {<<: *chart, reordering: [syntax-match, semantic-role], baseline: mr08, tuning: {runs: 1}}
  mr08+syn+sem: {<<: *chart, reordering: [syntax-match, constituent, semantic-role], baseline: mr08}

  mr08+syn-oracle: {<<: *chart, reordering: [syntax-match, syn-oracle], baseline: mr08, tuning: {runs: 1}}
  mr08+sem-oracle: {<<: *chart, reordering: [syntax-match, sem-oracle], baseline: mr08, tuning: {runs: 1}}
  mr08+both-oracles: {<<: *chart, reordering: [syntax-match, syn-oracle, sem-oracle], baseline: mr08, tuning: {runs: 1}}
  hiero+both-oracles: {<<: *chart, reordering: [syn-oracle, sem-oracle], baseline: hiero, tuning: {runs: 1}}

  # Beyond the paper: its models with our network as the classifier, which needs the `neural` extra.
  hiero+neural: {<<: *chart, reordering: [syn-neural, sem-neural], baseline: hiero}
tuning: {optimizer: mira}
