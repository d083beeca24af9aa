# The test of scale: 427,000 long pairs of raw text. docs/clusters.md says how to run it.

languages: {source: en, target: ja}
corpus:
  train: {source: data/kyoto-en-ja/train.en.gz, target: data/kyoto-en-ja/train.ja.gz}
  dev: {source: data/kyoto-en-ja/dev.en, target: data/kyoto-en-ja/dev.ja}
  tests:
    test: {source: data/kyoto-en-ja/test.en, target: data/kyoto-en-ja/test.ja}
# That many sentences give the models about their `max_examples`.
annotation: {max_sentences: 50000}
alignment: {aligner: statistical, samplers: 1}
systems:
  syntax: {reordering: [lexicalized, head-modifier, dependency-pair], beam: 50}
  chart: &chart {decoder: chart, beam: 50}
  chart+all:
    <<: *chart
    baseline: chart
    reordering: [head-modifier, tagging, constituent, semantic-role, dependency-pair, two-neighbor]
tuning: {runs: 1, iterations: 3}
