# An experiment. Paths are relative to this file's folder. docs/config.md lists every key.

languages: {source: en, target: ja}

# One sentence a line; files may be gzipped. For one file with both sides, such as TSV, CSV, TMX or
# JSON Lines, write {file: FILE}.
corpus:
  train: {source: train.en, target: train.ja}  # may add `alignment: FILE`, your own word links
  dev: {source: dev.en, target: dev.ja}        # for tuning: about 1,000 pairs
  tests:
    test: {source: test.en, target: test.ja}   # target may be a list of references
  tokenized: false  # true if spaces already separate the words
  truecase: true    # systems learn in lower case; output gets its case back, and is scored with case

# The parser is spaCy's own model for the source language. docs/annotation.md has the other choices.
# annotation: {parser: spacy, model: de_core_news_sm}
# annotation: {parser: trained, treebank: train.conllu}

# If LaBSE knows both languages, word links use it too. The first run downloads it (1.9 GB).
# alignment: {aligner: statistical}  # quicker

# More target text is the cheapest way to a stronger baseline.
# language_model: {order: 5, extra_text: [more.ja]}

# Variants of the reordering models, for `reordering` below. A kind's name alone needs no entry.
# models:
#   soft-tags: {kind: tagging, score: marginals}

# Each system is compared with its baseline. A model that several systems use is trained once.
systems:
  phrase:
    decoder: phrase
    reordering: [lexicalized]
    distortion_limit: null  # no limit; 6 is quicker, and enough for similar word orders
  phrase-syntax:
    decoder: phrase
    reordering: [lexicalized, head-modifier, tagging]
    distortion_limit: null
    baseline: phrase
  chart: {decoder: chart}
  chart-syntax: {decoder: chart, reordering: [constituent, dependency-pair, two-neighbor], baseline: chart}

# Each run tunes from its own random weights. With one run, p cannot count the noise of tuning.
tuning: {runs: 3}  # may add `optimizer`: min-risk, mert, mira or pro

seed: 1
