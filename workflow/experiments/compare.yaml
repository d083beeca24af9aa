# Every model in both decoders, English to Japanese. docs/results.md says how to run it.

languages: {source: en, target: ja}
corpus:
  train: {source: data/tanaka-en-ja/train.en, target: data/tanaka-en-ja/train.ja}
  dev: {source: data/tanaka-en-ja/dev.en, target: data/tanaka-en-ja/dev.ja}
  tests:
    test: {source: data/tanaka-en-ja/test.en, target: data/tanaka-en-ja/test.ja}
  tokenized: true
annotation: {propbank: data/propbank-en/train.conllu.gz, wordnet: /usr/share/wordnet}
alignment: {aligner: combined}
models:
  tagging-marginals: {kind: tagging, score: both}
  oracle-constituent: {kind: constituent, oracle: true}
  oracle-dependency-pair: {kind: dependency-pair, oracle: true}
  # The control: the same models, with each factor's values given to outcomes at random.
  shuffled-head-modifier: {kind: head-modifier, shuffle: 1}
  shuffled-tagging: {kind: tagging, shuffle: 1}
  shuffled-constituent: {kind: constituent, shuffle: 1}
  shuffled-semantic-role: {kind: semantic-role, shuffle: 1}
  shuffled-dependency-pair: {kind: dependency-pair, shuffle: 1}
  shuffled-two-neighbor: {kind: two-neighbor, shuffle: 1}
systems:
  phrase-limit6: {reordering: [lexicalized], distortion_limit: 6, beam: 100}
  phrase-limit6+preorder:
    preorder: [constituent, dependency-pair]
    reordering: [lexicalized]
    distortion_limit: 6
    beam: 100
    baseline: phrase-limit6

  phrase: &phrase {reordering: [lexicalized], distortion_limit: null, beam: 100}
  phrase-mert: {<<: *phrase, baseline: phrase, tuning: {optimizer: mert}}
  phrase-mira: {<<: *phrase, baseline: phrase, tuning: {optimizer: mira}}
  phrase-pro: {<<: *phrase, baseline: phrase, tuning: {optimizer: pro, pro_step: 0.25}}
  phrase+head-modifier: {<<: *phrase, baseline: phrase, reordering: [lexicalized, head-modifier]}
  phrase+tagging: {<<: *phrase, baseline: phrase, reordering: [lexicalized, tagging]}
  phrase+tagging-marginals: {<<: *phrase, baseline: phrase, reordering: [lexicalized, tagging-marginals]}
  phrase+constituent: {<<: *phrase, baseline: phrase, reordering: [lexicalized, constituent]}
  phrase+dependency-pair: {<<: *phrase, baseline: phrase, reordering: [lexicalized, dependency-pair]}
  phrase+two-neighbor: {<<: *phrase, baseline: phrase, reordering: [lexicalized, two-neighbor]}
  phrase+semantic-role: {<<: *phrase, baseline: phrase, reordering: [lexicalized, semantic-role]}
  phrase+word-pair: {<<: *phrase, baseline: phrase, reordering: [lexicalized, word-pair]}
  phrase+syntax-match: {<<: *phrase, baseline: phrase, reordering: [lexicalized, syntax-match]}

  chart: &chart {decoder: chart, beam: 100}
  chart-mert: {<<: *chart, baseline: chart, tuning: {optimizer: mert}}
  chart-mira: {<<: *chart, baseline: chart, tuning: {optimizer: mira}}
  chart-pro: {<<: *chart, baseline: chart, tuning: {optimizer: pro, pro_step: 0.25}}
  chart+constituent: {<<: *chart, baseline: chart, reordering: [constituent]}
  chart+semantic-role: {<<: *chart, baseline: chart, reordering: [semantic-role]}
  chart+dependency-pair: {<<: *chart, baseline: chart, reordering: [dependency-pair]}
  chart+two-neighbor: {<<: *chart, baseline: chart, reordering: [two-neighbor]}
  chart+head-modifier: {<<: *chart, baseline: chart, reordering: [head-modifier]}
  chart+tagging: {<<: *chart, baseline: chart, reordering: [tagging]}
  chart+word-pair: {<<: *chart, baseline: chart, reordering: [word-pair]}
  chart+syntax-match: {<<: *chart, baseline: chart, reordering: [syntax-match]}
  chart+oracle-constituent: {<<: *chart, baseline: chart, reordering: [oracle-constituent]}
  chart+oracle-dependency-pair: {<<: *chart, baseline: chart, reordering: [oracle-dependency-pair]}
  chart+all:
    <<: *chart
    baseline: chart
    reordering: [head-modifier, tagging, constituent, semantic-role, dependency-pair, two-neighbor]
  chart+shuffled:
    <<: *chart
    baseline: chart
    reordering:
      - shuffled-head-modifier
      - shuffled-tagging
      - shuffled-constituent
      - shuffled-semantic-role
      - shuffled-dependency-pair
      - shuffled-two-neighbor
tuning: {runs: 3}
