# For `benchmarks.experiments`, with the two classifiers as its only targets.

languages: {source: en, target: ja}
corpus:
  train: {source: data/tanaka-en-ja/train.en, target: data/tanaka-en-ja/train.ja}
  dev: {source: data/tanaka-en-ja/dev.en, target: data/tanaka-en-ja/dev.ja}
  tests:
    test: {source: data/tanaka-en-ja/test.en, target: data/tanaka-en-ja/test.ja}
  tokenized: true
alignment: {aligner: statistical, samplers: 1}
systems:
  both: {reordering: [tagging, neural-order]}
