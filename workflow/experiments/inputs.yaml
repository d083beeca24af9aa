# Three syntactic models on the best links and parser, Chinese to English. `phrase` has Moses's
# usual features and distortion limit.

languages: {source: zh, target: en}
corpus:
  train: {source: data/coursera-zh-en/train.zh, target: data/coursera-zh-en/train.en}
  dev: {source: data/coursera-zh-en/dev.zh, target: data/coursera-zh-en/dev.en}
  tests:
    test: {source: data/coursera-zh-en/test.zh, target: data/coursera-zh-en/test.en}
  tokenized: true
alignment: {aligner: combined}
systems:
  phrase: &phrase {reordering: [lexicalized], distortion_limit: 6, beam: 50}
  phrase+syntax:
    <<: *phrase
    reordering: [lexicalized, head-modifier, constituent, dependency-pair]
    baseline: phrase
