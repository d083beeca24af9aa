# Long sentences, where word order matters most and tuning is hardest. docs/results.md says how to
# take the tenth and run it.

languages: {source: en, target: ja}
corpus:
  train: {source: tenth/train.source, target: tenth/train.target}
  dev: {source: data/kyoto-en-ja/dev.en, target: data/kyoto-en-ja/dev.ja}
  tests:
    test: {source: data/kyoto-en-ja/test.en, target: data/kyoto-en-ja/test.ja}
  max_length: 60
alignment: {aligner: combined, samplers: 1}
models:
  pairs-in-context: {kind: dependency-pair, context: true, score: log-probabilities}
  neural-head-modifier: {kind: head-modifier, classifier: neural}
  neural-tagging: {kind: tagging, classifier: neural, score: marginals}
  neural-constituent: {kind: constituent, classifier: neural}
  neural-semantic-role: {kind: semantic-role, classifier: neural}
  neural-dependency-pair: {kind: dependency-pair, classifier: neural, score: log-probabilities}
  neural-two-neighbor: {kind: two-neighbor, classifier: neural}
systems:
  phrase: &phrase {reordering: [lexicalized], distortion_limit: null, beam: 50}
  phrase-limit6: {<<: *phrase, distortion_limit: 6}
  chart: &chart {decoder: chart, beam: 50}
  chart+syntax: {<<: *chart, baseline: chart, reordering: [constituent, dependency-pair]}
  chart+all:
    <<: *chart
    baseline: chart
    reordering: [head-modifier, tagging, constituent, semantic-role, pairs-in-context, two-neighbor]
  # A wider search gives the models more to choose from. It was chosen on the dev set.
  wide: &wide {decoder: chart, beam: 100, span_limit: 40}
  wide+neural: # this one needs the `neural` extra
    <<: *wide
    baseline: wide
    tuning: {runs: 2}
    reordering:
      - neural-head-modifier
      - neural-tagging
      - neural-constituent
      - neural-semantic-role
      - neural-dependency-pair
      - neural-two-neighbor
      - neural-order
