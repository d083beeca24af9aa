# The chart half of compare.yaml, and Li et al.'s models trained on links made by people.
# Give this file after kyoto-tenth.yaml.

corpus:
  gold:
    source: data/kftt-gold-en-ja/gold.en
    target: data/kftt-gold-en-ja/gold.ja
    alignment: data/kftt-gold-en-ja/gold.align
models:
  gold-constituent: {kind: constituent, train_on: gold}
  gold-semantic-role: {kind: semantic-role, train_on: gold}
  oracle-constituent: {kind: constituent, oracle: true}
  oracle-dependency-pair: {kind: dependency-pair, oracle: true}
systems:
  chart+all: {tuning: {runs: 2}} # each takes several times as long as a run of the baseline
  chart+constituent: &once
    {decoder: chart, beam: 50, baseline: chart, reordering: [constituent], tuning: {runs: 1}}
  chart+semantic-role: {<<: *once, reordering: [semantic-role]}
  chart+dependency-pair: {<<: *once, reordering: [dependency-pair]}
  chart+two-neighbor: {<<: *once, reordering: [two-neighbor]}
  chart+head-modifier: {<<: *once, reordering: [head-modifier]}
  chart+tagging: {<<: *once, reordering: [tagging]}
  chart+word-pair: {<<: *once, reordering: [word-pair]}
  chart+syntax-match: {<<: *once, reordering: [syntax-match]}
  chart+oracle-constituent: {<<: *once, reordering: [oracle-constituent]}
  chart+oracle-dependency-pair: {<<: *once, reordering: [oracle-dependency-pair]}
  chart+gold-constituent: {<<: *once, reordering: [gold-constituent]}
  chart+gold-semantic-role: {<<: *once, reordering: [gold-semantic-role]}
only:
  - chart+all
  - chart+constituent
  - chart+semantic-role
  - chart+dependency-pair
  - chart+two-neighbor
  - chart+head-modifier
  - chart+tagging
  - chart+word-pair
  - chart+syntax-match
  - chart+oracle-constituent
  - chart+oracle-dependency-pair
  - chart+gold-constituent
  - chart+gold-semantic-role
