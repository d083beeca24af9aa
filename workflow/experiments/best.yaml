# The system that we recommend, and its baseline. docs/results.md says how its grammar was chosen.

languages: {source: en, target: ja}
corpus:
  train: {source: data/tanaka-en-ja/train.en, target: data/tanaka-en-ja/train.ja}
  dev: {source: data/tanaka-en-ja/dev.en, target: data/tanaka-en-ja/dev.ja}
  tests:
    test: {source: data/tanaka-en-ja/test.en, target: data/tanaka-en-ja/test.ja}
  tokenized: true
annotation: {propbank: data/propbank-en/train.conllu.gz, wordnet: /usr/share/wordnet}
alignment: {aligner: combined}
# Beyond Moses's usual grammar, for both systems. It is several times larger.
grammar: {min_gap_words: 1, max_span: 16, discount: 0.75}
models:
  neural-head-modifier: {kind: head-modifier, classifier: neural}
  neural-tagging: {kind: tagging, classifier: neural, score: marginals}
  neural-constituent: {kind: constituent, classifier: neural}
  neural-semantic-role: {kind: semantic-role, classifier: neural}
  neural-dependency-pair: {kind: dependency-pair, classifier: neural, score: log-probabilities}
  neural-two-neighbor: {kind: two-neighbor, classifier: neural}
systems:
  chart: &chart {decoder: chart, beam: 100, class_model: true}
  best:
    <<: *chart
    baseline: chart
    reordering: [head-modifier, tagging, constituent, semantic-role, dependency-pair, two-neighbor]
  best+neural: # this one needs the `neural` extra
    <<: *chart
    baseline: best
    reordering:
      - neural-head-modifier
      - neural-tagging
      - neural-constituent
      - neural-semantic-role
      - neural-dependency-pair
      - neural-two-neighbor
      - neural-order
tuning: {runs: 3}
