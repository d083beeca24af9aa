# Each paper's model in both decoders, scored on training pairs that were left out, so that settings
# can be chosen without the test set. docs/results.md says how to make the split and run it.

languages: {source: en, target: ja}
corpus:
  train: {source: split/train.source, target: split/train.target}
  dev: {source: data/tanaka-en-ja/dev.en, target: data/tanaka-en-ja/dev.ja}
  tests:
    left-out: {source: split/left-out.source, target: split/left-out.target}
  tokenized: true
annotation: {propbank: data/propbank-en/train.conllu.gz, wordnet: /usr/share/wordnet}
alignment: {aligner: combined}
models:
  constituent-statuses: {kind: constituent, score_statuses: true}
  role-statuses: {kind: semantic-role, score_statuses: true}
  coherent-pair: {kind: dependency-pair, coherence: rule}
  tagging-within-rules: {kind: tagging, across_rules: false}
  tagging-marginals: {kind: tagging, score: both}
  pair-in-context: {kind: dependency-pair, context: true, score: log-probabilities}
systems:
  phrase: &phrase {reordering: [lexicalized], distortion_limit: null, beam: 100}
  phrase+head-modifier: {<<: *phrase, baseline: phrase, reordering: [lexicalized, head-modifier]}
  phrase+tagging: {<<: *phrase, baseline: phrase, reordering: [lexicalized, tagging]}
  phrase+constituent: {<<: *phrase, baseline: phrase, reordering: [lexicalized, constituent]}
  phrase+semantic-role: {<<: *phrase, baseline: phrase, reordering: [lexicalized, semantic-role]}
  phrase+dependency-pair: {<<: *phrase, baseline: phrase, reordering: [lexicalized, dependency-pair]}
  phrase+two-neighbor: {<<: *phrase, baseline: phrase, reordering: [lexicalized, two-neighbor]}
  phrase+all:
    <<: *phrase
    baseline: phrase
    reordering: [lexicalized, head-modifier, tagging, constituent, semantic-role, dependency-pair, two-neighbor]

  chart: &chart {decoder: chart, beam: 100}
  chart+head-modifier: {<<: *chart, baseline: chart, reordering: [head-modifier]}
  chart+tagging: {<<: *chart, baseline: chart, reordering: [tagging]}
  chart+constituent: {<<: *chart, baseline: chart, reordering: [constituent]}
  chart+semantic-role: {<<: *chart, baseline: chart, reordering: [semantic-role]}
  chart+dependency-pair: {<<: *chart, baseline: chart, reordering: [dependency-pair]}
  chart+two-neighbor: {<<: *chart, baseline: chart, reordering: [two-neighbor]}
  chart+all:
    <<: *chart
    baseline: chart
    reordering: [head-modifier, tagging, constituent, semantic-role, dependency-pair, two-neighbor]

  # Settings, each against the model without it.
  statuses: {<<: *chart, baseline: chart+constituent, reordering: [constituent-statuses]}
  coherence: {<<: *chart, baseline: chart+dependency-pair, reordering: [coherent-pair]}
  within-rules: {<<: *chart, baseline: chart+tagging, reordering: [tagging-within-rules]}
  extended:
    <<: *chart
    baseline: chart+all
    reordering: [head-modifier, tagging-marginals, constituent-statuses, role-statuses, pair-in-context, two-neighbor]
tuning: {runs: 2}
