# Each model against its decoder's baseline, English to Japanese. docs/results.md says how to run it.

languages: {source: en, target: ja}
corpus:
  train: {source: data/tanaka-en-ja/train.en, target: data/tanaka-en-ja/train.ja}
  dev: {source: data/tanaka-en-ja/dev.en, target: data/tanaka-en-ja/dev.ja}
  tests:
    test: {source: data/tanaka-en-ja/test.en, target: data/tanaka-en-ja/test.ja}
  tokenized: true
annotation: {propbank: data/propbank-en/train.conllu.gz, wordnet: /usr/share/wordnet}
systems:
  phrase-limit6: {reordering: [lexicalized], distortion_limit: 6, tuning: {runs: 2}}
  phrase: &phrase {reordering: [lexicalized], distortion_limit: null}
  phrase-mira: {<<: *phrase, baseline: phrase, tuning: {optimizer: mira, runs: 2}}
  head-modifier: {<<: *phrase, reordering: [lexicalized, head-modifier], baseline: phrase}
  tagging: {<<: *phrase, reordering: [lexicalized, tagging], baseline: phrase}
  chart: {decoder: chart}
  chart-mira: {decoder: chart, baseline: chart, tuning: {optimizer: mira, runs: 2}}
  constituent: {decoder: chart, reordering: [constituent], baseline: chart}
  semantic-role: {decoder: chart, reordering: [semantic-role], baseline: chart}
  dependency-pair: {decoder: chart, reordering: [dependency-pair], baseline: chart}
