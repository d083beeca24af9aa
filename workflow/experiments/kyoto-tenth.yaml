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
systems:
  phrase: &phrase {reordering: [lexicalized], distortion_limit: null, beam: 50}
  phrase-limit6: {<<: *phrase, distortion_limit: 6}
  chart: &chart {decoder: chart, beam: 50}
  chart+syntax: {<<: *chart, baseline: chart, reordering: [constituent, dependency-pair]}
  chart+all:
    <<: *chart
    baseline: chart
    reordering: [head-modifier, tagging, constituent, semantic-role, pairs-in-context, two-neighbor]
