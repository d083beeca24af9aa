# A Transformer, a statistical system, and the two together. docs/results.md has their scores.
# It needs the `neural` extra.

languages: {source: en, target: ja}
corpus:
  train: {source: data/tanaka-en-ja/train.en, target: data/tanaka-en-ja/train.ja}
  dev: {source: data/tanaka-en-ja/dev.en, target: data/tanaka-en-ja/dev.ja}
  tests:
    test: {source: data/tanaka-en-ja/test.en, target: data/tanaka-en-ja/test.ja}
  tokenized: true
annotation: {propbank: data/propbank-en/train.conllu.gz, wordnet: /usr/share/wordnet}
alignment: {aligner: combined}
grammar: {min_gap_words: 1, max_span: 16, discount: 0.75}
models:
  words-only: {kind: neural-order, syntax: false}
  oracle-order: {kind: neural-order, oracle: true}
systems:
  transformer: {decoder: neural}
  transformer+preorder:
    {decoder: neural, preorder: [constituent, dependency-pair], baseline: transformer}

  chart: &chart {decoder: chart, beam: 100, class_model: true, tuning: {runs: 2}}
  chart+words-only: {<<: *chart, reordering: [words-only], baseline: chart}
  chart+neural-order: {<<: *chart, reordering: [neural-order], baseline: chart+words-only}
  chart+oracle-order: {<<: *chart, reordering: [oracle-order], baseline: chart, tuning: {runs: 1}}

  hybrid: &hybrid
    <<: *chart
    reordering: [neural-order]  # chosen on dev
    rescore: [transformer]
    rescoring: {mbr: 16, n_best: 24}  # on dev, 100 are no better
    baseline: transformer
    tuning: {runs: 1}
  hybrid-without-models: {<<: *hybrid, reordering: [], baseline: hybrid}

  ensemble: &ensemble {decoder: neural, rescore: [transformer+preorder], baseline: transformer}
  ensemble+mbr: {<<: *ensemble, rescoring: {mbr: 16}, baseline: ensemble}
  hybrid-of-two: {<<: *hybrid, rescore: [transformer, transformer+preorder]}
tuning: {runs: 1}
