# The Farsi corpus for kazemi.yaml: `--configfile kazemi.yaml kazemi.farsi.yaml`.

languages: {source: en, target: fa}
corpus:
  train: {source: data/mizan-en-fa/train.en, target: data/mizan-en-fa/train.fa}
  dev: {source: data/mizan-en-fa/dev.en, target: data/mizan-en-fa/dev.fa}
  tests:
    test: {source: data/mizan-en-fa/test.en, target: data/mizan-en-fa/test.fa}
