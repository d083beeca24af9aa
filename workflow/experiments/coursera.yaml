# Chinese to English, with a parser that is trained first. docs/results.md says how to run it.

languages: {source: zh, target: en}
corpus:
  train: {source: data/coursera-zh-en/train.zh, target: data/coursera-zh-en/train.en}
  dev: {source: data/coursera-zh-en/dev.zh, target: data/coursera-zh-en/dev.en}
  tests:
    test: {source: data/coursera-zh-en/test.zh, target: data/coursera-zh-en/test.en}
  tokenized: true
annotation:
  parser: trained
  treebank: data/gsd-zh/train.conllu.gz
  propbank: data/gsd-zh/train.conllup.gz
systems:
  phrase: {reordering: [lexicalized]}
  both: {reordering: [lexicalized, head-modifier, tagging], baseline: phrase}
  # Not tuned: it is here to show the grammar's cost.
  chart: {decoder: chart, tuning: {runs: 1, iterations: 1}}
