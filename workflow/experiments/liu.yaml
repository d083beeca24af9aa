# Liu et al. (2010), Tables 2 and 3. Unknown words are copied, where the paper drops them.

# The corpus is named here alone. Put your own in its place.
languages: {source: zh, target: en}
corpus:
  train: {source: data/coursera-zh-en/train.zh, target: data/coursera-zh-en/train.en}
  dev: {source: data/coursera-zh-en/dev.zh, target: data/coursera-zh-en/dev.en}
  tests:
    test: {source: data/coursera-zh-en/test.zh, target: data/coursera-zh-en/test.en}
  tokenized: true
alignment: {aligner: combined}

language_model: {order: 4}
models:
  seen-2: {kind: head-modifier, threshold: 2}
  seen-3: {kind: head-modifier, threshold: 3}
  seen-4: {kind: head-modifier, threshold: 4}
  seen-5: {kind: head-modifier, threshold: 5}
  add-one: {kind: head-modifier, alpha: 1}
  oracle: {kind: head-modifier, oracle: true}
  neural: {kind: head-modifier, classifier: neural}
  with-words: {kind: dependency-pair, context: true, score: log-probabilities}
systems:
  distance: &phrase {decoder: phrase, distortion_limit: 6, beam: 200, table_limit: 50}
  lexicalized: {<<: *phrase, reordering: [lexicalized], baseline: distance}
  head-modifier: {<<: *phrase, reordering: [head-modifier], baseline: distance}
  both: {<<: *phrase, reordering: [lexicalized, head-modifier], baseline: lexicalized}
  both-seen-2: {<<: *phrase, reordering: [lexicalized, seen-2], baseline: lexicalized, tuning: {runs: 1}}
  both-seen-3: {<<: *phrase, reordering: [lexicalized, seen-3], baseline: lexicalized, tuning: {runs: 1}}
  both-seen-4: {<<: *phrase, reordering: [lexicalized, seen-4], baseline: lexicalized, tuning: {runs: 1}}
  both-seen-5: {<<: *phrase, reordering: [lexicalized, seen-5], baseline: lexicalized, tuning: {runs: 1}}

  # Beyond the paper: heavier smoothing, a classifier that also sees the words, and a perfect one.
  add-one: {<<: *phrase, reordering: [add-one], baseline: distance}
  with-words: {<<: *phrase, reordering: [with-words], baseline: distance}
  oracle: {<<: *phrase, reordering: [oracle], baseline: distance}
  # This one needs the `neural` extra.
  neural: {<<: *phrase, reordering: [neural], baseline: distance}
tuning: {optimizer: mert}
