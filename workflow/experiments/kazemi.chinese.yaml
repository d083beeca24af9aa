# The other papers' corpus for kazemi.yaml: `--configfile kazemi.yaml kazemi.chinese.yaml`.
# WordNet has no Chinese, so the systems with synsets are left out.

languages: {source: zh, target: en}
corpus:
  train: {source: data/coursera-zh-en/train.zh, target: data/coursera-zh-en/train.en}
  dev: {source: data/coursera-zh-en/dev.zh, target: data/coursera-zh-en/dev.en}
  tests:
    test: {source: data/coursera-zh-en/test.zh, target: data/coursera-zh-en/test.en}
  tokenized: true
annotation: {wordnet: null}
models:
  oracle: {features: surface}
systems:
  oracle: {tuning: {runs: 1}}
only: [all-surface, neural, oracle]
