# The docs' tables, for `python -m benchmarks.tables`. tables.py describes the keys.

neural-systems:
  experiment: neural
  columns: [BLEU, RIBES, "Training, min", "Translating, s"]
  rows:
    - {system: transformer}
    - {system: transformer+preorder}
    - {system: chart}
    - {system: chart+words-only}
    - {system: chart+neural-order}
    - {system: hybrid}
    - {system: hybrid-without-models}
    - {system: ensemble}
    - {system: ensemble+mbr}
    - {system: hybrid-of-two}

neural-gains:
  experiment: neural
  columns: [Against, BLEU gain, RIBES gain]
  rows:
    - {system: hybrid, against: transformer}
    - {system: hybrid, against: ensemble+mbr}
    - {system: hybrid-of-two, against: ensemble}
    - {system: transformer+preorder, against: transformer}
    - {system: hybrid, against: hybrid-without-models}
    - {system: chart+words-only, against: chart}
    - {system: chart+neural-order, against: chart}
    - {system: chart+neural-order, against: chart+words-only}

liu:
  experiment: liu
  rows:
    - {system: distance}
    - {system: lexicalized, against: distance, given: {Paper's gain: "+0.52"}}
    - {system: head-modifier, against: distance, given: {Paper's gain: "+1.41"}}
    - {system: both, against: lexicalized, given: {Paper's gain: "+1.48"}}
    - {system: both-seen-2, against: lexicalized, given: {Paper's gain: "+1.25"}}
    - {system: both-seen-3, against: lexicalized, given: {Paper's gain: "+1.06"}}
    - {system: both-seen-4, against: lexicalized, given: {Paper's gain: "+1.36"}}
    - {system: both-seen-5, against: lexicalized, given: {Paper's gain: "+1.60"}}
    - {system: add-one, against: distance}
    - {system: oracle, against: distance}
    - {label: "Moses, phrase-based", given: {BLEU: "20.74"}}

feng:
  experiment: feng
  rows:
    - {system: distance}
    - {system: tagging, against: distance, given: {Paper's gain: "+0.98"}}
    - {system: lexicalized, against: distance, given: {Paper's gain: "+0.99"}}
    - {system: both, against: distance, given: {Paper's gain: "+1.52"}}
    - {label: "Moses, phrase-based", given: {BLEU: "20.74"}}

setiawan:
  experiment: setiawan
  columns: [Against, Runs, BLEU, BLEU gain, RIBES, RIBES gain, TER change]
  rows:
    - {system: s2d, against: hiero}
    - {system: s2d+model-1, against: s2d, given: {Paper's gain: "+0.83, +1.25"}}
    - {system: s2d+model-2, against: s2d, given: {Paper's gain: "+1.09, +1.40"}}
    - {system: s2d+model-3, against: s2d, given: {Paper's gain: "+1.25, +1.88"}}
    - {system: s2d+model-4, against: s2d, given: {Paper's gain: "+1.78, +2.10"}}
    - {system: hiero}
    - {system: model-1, against: hiero}
    - {system: model-2, against: hiero}
    - {system: model-3, against: hiero}
    - {system: model-4, against: hiero}
    - {label: "Moses, phrase-based", given: {BLEU: "20.74"}}

li:
  experiment: li
  rows:
    - {system: hiero}
    - {system: hiero+syn-left, against: hiero, given: {Paper's gain: "+1.1"}}
    - {system: hiero+syn-right, against: hiero, given: {Paper's gain: "+1.3"}}
    - {system: hiero+syn, against: hiero, given: {Paper's gain: "+1.2"}}
    - {system: hiero+sem-left, against: hiero, given: {Paper's gain: "+0.6"}}
    - {system: hiero+sem-right, against: hiero, given: {Paper's gain: "+0.6"}}
    - {system: hiero+sem, against: hiero, given: {Paper's gain: "+0.8"}}
    - {system: hiero+syn+sem, against: hiero, given: {Paper's gain: "+1.4"}}
    - {system: mr08, against: hiero, given: {Paper's gain: "+1.5"}}
    - {system: mr08+syn-left, against: mr08, given: {Paper's gain: "+0.7"}}
    - {system: mr08+syn-right, against: mr08, given: {Paper's gain: "+0.6"}}
    - {system: mr08+syn, against: mr08, given: {Paper's gain: "+0.9"}}
    - {system: mr08+sem-left, against: mr08, given: {Paper's gain: "+0.3"}}
    - {system: mr08+sem-right, against: mr08, given: {Paper's gain: "+0.2"}}
    - {system: mr08+sem, against: mr08, given: {Paper's gain: "+0.3"}}
    - {system: mr08+syn+sem, against: mr08, given: {Paper's gain: "+1.0"}}
    - {system: mr08+syn-oracle, against: mr08, given: {Paper's gain: "+1.5"}}
    - {system: mr08+sem-oracle, against: mr08, given: {Paper's gain: "+0.5"}}
    - {system: mr08+both-oracles, against: mr08, given: {Paper's gain: "+1.6"}}
    - {label: "Moses, phrase-based", given: {BLEU: "20.74"}}

kazemi-turkish:
  experiment: kazemi
  rows:
    - {system: hiero}
    - {system: word-pair, against: hiero, given: {Paper's gain: "−1.3"}}
    - {system: hd-surface, against: hiero, given: {Paper's gain: "+0.2"}}
    - {system: hd-synset, against: hiero, given: {Paper's gain: "+0.2"}}
    - {system: hd-both, against: hiero, given: {Paper's gain: "+0.2"}}
    - {system: dd-surface, against: hiero, given: {Paper's gain: "+0.0"}}
    - {system: dd-synset, against: hiero, given: {Paper's gain: "+0.4"}}
    - {system: dd-both, against: hiero, given: {Paper's gain: "+0.1"}}
    - {system: all-surface, against: hiero, given: {Paper's gain: "+0.2"}}
    - {system: all-synset, against: hiero, given: {Paper's gain: "+0.1"}}
    - {system: all-both, against: hiero, given: {Paper's gain: "−0.1"}}
    - {system: dd-surface, against: hd-surface, given: {Paper's gain: "−0.2"}}
    - {system: dd-synset, against: hd-surface, given: {Paper's gain: "+0.2"}}
    - {system: dd-both, against: hd-surface, given: {Paper's gain: "−0.1"}}

kazemi-farsi:
  experiment: kazemi.farsi
  rows:
    - {system: hiero}
    - {system: word-pair, against: hiero, given: {Paper's gain: "−0.5"}}
    - {system: hd-surface, against: hiero, given: {Paper's gain: "+0.2"}}
    - {system: hd-synset, against: hiero, given: {Paper's gain: "+0.4"}}
    - {system: hd-both, against: hiero, given: {Paper's gain: "+0.2"}}
    - {system: dd-surface, against: hiero, given: {Paper's gain: "+0.5"}}
    - {system: dd-synset, against: hiero, given: {Paper's gain: "+0.4"}}
    - {system: dd-both, against: hiero, given: {Paper's gain: "+0.6"}}
    - {system: all-surface, against: hiero, given: {Paper's gain: "+0.3"}}
    - {system: all-synset, against: hiero, given: {Paper's gain: "+0.4"}}
    - {system: all-both, against: hiero, given: {Paper's gain: "+0.4"}}
    - {system: dd-surface, against: hd-surface, given: {Paper's gain: "+0.3"}}
    - {system: dd-synset, against: hd-surface, given: {Paper's gain: "+0.2"}}
    - {system: dd-both, against: hd-surface, given: {Paper's gain: "+0.4"}}
