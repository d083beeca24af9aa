# For `benchmarks.experiments`, whose targets are the two classifiers and the baselines' weights.

languages: {source: en, target: ja}
corpus:
  train: {source: data/tanaka-en-ja/train.en, target: data/tanaka-en-ja/train.ja}
  dev: {source: data/tanaka-en-ja/dev.en, target: data/tanaka-en-ja/dev.ja}
  tests:
    test: {source: data/tanaka-en-ja/test.en, target: data/tanaka-en-ja/test.ja}
  tokenized: true
alignment: {aligner: statistical, samplers: 1}
systems:
  phrase: {reordering: [lexicalized]}
  chart: {decoder: chart}
  both: {reordering: [tagging, neural-order]}
