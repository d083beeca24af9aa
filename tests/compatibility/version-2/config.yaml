languages:
  source: en
  target: xx
corpus:
  train:
    source: train.en
    target: train.xx
    conllu: train.conllu
  dev:
    source: dev.en
    target: dev.xx
    conllu: dev.conllu
  tests:
    new:
      source: test.en
      target: test.xx
      conllu: test.conllu
  tokenized: true
annotation:
  parser: given
alignment:
  samplers: 1
language_model:
  order: 2
phrases:
  max_length: 2
grammar:
  max_symbols: 3
  max_span: 6
systems:
  phrase:
    reordering:
    - lexicalized
    - head-modifier
    - tagging
    - constituent
    - syntax-match
    - semantic-role
    - dependency-pair
    - word-pair
    - two-neighbor
    beam: 30
  chart:
    decoder: chart
    reordering:
    - head-modifier
    - tagging
    - constituent
    - syntax-match
    - semantic-role
    - dependency-pair
    - word-pair
    - two-neighbor
    beam: 30
    baseline: phrase
  moved:
    preorder:
    - constituent
    - dependency-pair
    baseline: phrase
tuning:
  runs: 1
  iterations: 3
  n_best: 10
evaluation:
  samples: 99
