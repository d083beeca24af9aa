# Feng and Ney (2012), Table 3.

# The corpus is named here alone. Put your own in its place.
languages: {source: zh, target: en}
corpus:
  train: {source: data/coursera-zh-en/train.zh, target: data/coursera-zh-en/train.en}
  dev: {source: data/coursera-zh-en/dev.zh, target: data/coursera-zh-en/dev.en}
  tests:
    test: {source: data/coursera-zh-en/test.zh, target: data/coursera-zh-en/test.en}
  tokenized: true
alignment: {aligner: combined}

models:
  neural: {kind: tagging, classifier: neural}
  oracle: {kind: tagging, oracle: true}
systems:
  distance: &phrase {decoder: phrase, distortion_limit: null, beam: 50}
  tagging: {<<: *phrase, reordering: [tagging], baseline: distance}
  lexicalized: {<<: *phrase, reordering: [lexicalized], baseline: distance}
  both: {<<: *phrase, reordering: [lexicalized, tagging], baseline: distance}

  # Beyond the paper: a perfect classifier, and our network, which needs the `neural` extra.
  oracle: {<<: *phrase, reordering: [oracle], baseline: distance}
  neural: {<<: *phrase, reordering: [neural], baseline: distance}
tuning: {optimizer: mert}
