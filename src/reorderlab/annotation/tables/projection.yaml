# How a dependency tree becomes a constituency tree. A word's phrase grows from the inside out,
# one layer at a time, and each dependent joins the layer that `attachments` names for it.
# Relations are spaCy's English ones and those of Universal Dependencies 1 and 2, whose
# subtypes in spaCy's Chinese models (`aux:asp`, `mark:clf`) come from the Chinese Treebank.

# A word's own phrase, by its treebank tag or else its universal one. The rest give NP.
phrases:
  VERB: VP
  AUX: VP
  ADJ: ADJP
  ADV: ADVP
  ADP: PP
  SCONJ: PP
  INTJ: INTJ
  TO: PP
  WRB: WHADVP
  CS: ADVP

# Innermost first. A layer without a label repeats the one inside it. In a `headed` layer, each
# dependent gets a node of its own, and is its head. `wraps` is explained under `wrappers`.
layers:
  core: {}
  modifiers: {}
  coordination: {}
  localizer: {label: LCP, headed: true}
  adposition: {label: PP, headed: true}
  genitive: {label: DNP, headed: true}
  manner: {label: DVP, headed: true}
  copula: {label: VP, headed: true}
  predicate: {label: VP}
  verb-coordination: {label: VP}
  auxiliary: {label: VP, headed: true}
  finite-coordination: {label: VP}
  clause: {label: S}
  relative: {label: SBAR, wraps: [VP, S]}
  gerund: {label: PP, headed: true, wraps: [VP, S]}
  complementizer: {label: SBAR, headed: true, wraps: [VP, S]}
  clause-coordination: {}

# The first rule that fits a dependent gives its layer; without one, it is `core`. `outer` means
# the layer of the next dependent further out, or the outermost layer if there is none.
# A dependent is never put inside one that is nearer to the head.
attachments:
  - {relation: [punct, cc, preconj, "cc:preconj"], gives: outer}
  - {relation: [case], tag: [POS], gives: core}
  - {relation: ["case:aspect", "case:suff", "case:pref", "mark:clf", "aux:asp"], gives: core}
  - {relation: [mark], tag: [DEV], gives: manner}
  - {relation: [dep, discourse], tag: [SP], head_has: [nsubj, nsubjpass], gives: clause}
  - {relation: [aux], tag: [AS], gives: core}
  - {relation: [case, "case:dec"], tag: [DEC, DEG], gives: genitive}
  - {relation: [mark, "acl:relcl"], tag: [DEC], gives: complementizer}
  - {relation: [case, acl], tag: [IN, LC], side: right, gives: localizer}
  # Japanese has these after the verb: the `と` of a quotation, and `て いる`.
  - {relation: [case], tag: [ADP], side: right, head_relation: [ccomp], gives: complementizer}
  - {relation: [mark], has: [fixed], side: right, gives: auxiliary}
  - {relation: [case], gives: adposition}
  - {relation: [cop], gives: copula}
  - {relation: [aux, auxpass], gives: auxiliary}
  - {relation: [mark], tag: [TO], gives: auxiliary}
  - {relation: [mark], head_tag: [VBG], word: [of, in, for, by, with, without, from, on, about, at, after, before], side: left, gives: gerund}
  - {relation: [mark], gives: complementizer}
  - {tag: [WP, WDT, WRB], side: left, head_relation: &subordinate [relcl, acl, advcl, ccomp, csubj, pcomp], gives: relative}
  - {relation: &subjects [nsubj, nsubjpass, csubj, csubjpass, expl], side: left, gives: clause}
  - {relation: *subjects, head_tag: [VVFIN, VAFIN, VMFIN, VVIMP], gives: clause}  # German inversion
  - {relation: ["nmod:topic", dislocated], side: left, gives: clause}
  - {relation: [conj, parataxis], has: *subjects, gives: clause-coordination}
  - {relation: [conj], tag: [VBD, VBP, VBZ], gives: finite-coordination}
  - {relation: [conj], has: [aux, auxpass, cop], gives: finite-coordination}
  - {relation: [conj], tag: [VERB, AUX], gives: verb-coordination}
  - {relation: [conj], has: [case], head_has: [case], gives: clause-coordination}
  - relation: [conj]
    tag: &simple [NOUN, PROPN, ADJ, NUM]
    lacks: [det, amod, compound, flat, nummod, nmod, poss, prep, acl, relcl, appos, advmod, obl, case]
    gives: core
  - {relation: [conj], gives: coordination}
  - {relation: [parataxis, discourse, vocative, intj], head_has: *subjects, side: left, gives: clause}
  - {relation: [parataxis], head_has: *subjects, gives: clause}
  - {relation: [advcl, obl], head_has: [cop], head_tag: &nouns [NOUN, PROPN, PRON, NUM], side: right, gives: copula}
  - {relation: [advcl], head_has: [cop], side: right, gives: copula}
  - {relation: [dep], tag: [VV, VA, VC, VE], side: left, head_has: *subjects, gives: outer}
  - {relation: [neg], gives: outer}
  - {relation: [advmod], tag: [PART], gives: outer}
  - {relation: [advmod], head_has: [cop], head_tag: *nouns, gives: outer}
  - {relation: [advmod], head_has: [case], side: left, gives: outer}
  - {relation: [advmod, npadvmod], head_tag: &verbs [VERB, AUX], head_has: [nsubj, nsubjpass, aux, auxpass], side: left, gives: outer}
  - {relation: [advcl, ccomp], head_tag: *verbs, side: left, gives: clause}
  - {relation: [obl, nmod, prep], head_tag: *verbs, side: left, gives: predicate}
  - {relation: ["acl:relcl"], head_tag: *nouns, gives: modifiers}
  - {relation: [nmod, prep, acl, relcl, appos, advcl, ccomp], head_tag: [NOUN, PROPN, PRON, NUM, DET, SYM], side: right, gives: modifiers}

# Words that make no phrase of their own when they have no dependents.
bare:
  - {relation: [prt, "compound:prt"], gives: false}
  - {tag: [WP, WDT, WRB], relation: [nsubj, nsubjpass, obj, dobj, advmod], gives: false}
  - relation: [det, predet, amod, att, compound, nummod, quantmod, poss, "nmod:poss", "nmod:desc", flat,
               name, fixed, mwe, goeswith, case, mark, aux, auxpass, cop, neg, cc, preconj, punct, clf]
    gives: true
  - {relation: [conj], tag: *simple, gives: true}
  - {tag: [PART, PUNCT, DEC], gives: true}
  - {relation: [advmod], head_tag: [ADJ, ADV, NUM], gives: true}

# Another label for a word's own phrase.
labels:
  - {relation: [prt, "compound:prt"], gives: PRT}
  - {tag: [WP, WDT], head_relation: *subordinate, side: left, gives: WHNP}
  - {relation: [nummod], has: ["mark:clf"], gives: QP}
  - {relation: [nummod], has: [advmod, quantmod, compound, amod], gives: QP}
  - {relation: [compound], head_tag: *nouns, gives: NML}
  - {relation: [amod], gives: ADJP}
  - {relation: [prep, agent], gives: PP}
  - {relation: [mark], has: [fixed], side: right, gives: VP}
  - {tag: [P], has: [dobj], gives: VP}

# Nodes that a finished phrase must have on top: a verb phrase without a subject is still a clause.
# Labels go from the inside out, and a phrase with one of them gets those that follow it.
wrappers:
  - {relation: [ccomp, relcl, "acl:relcl"], side: right, gives: [VP, S, SBAR]}
  - {relation: [acl], has: [mark, aux], gives: [VP, S]}
  - {relation: [root, ROOT, xcomp, advcl, ccomp, csubj, csubjpass, pcomp, parataxis, "acl:relcl"], gives: [VP, S]}

# At the edge of a phrase, these belong to the phrase above.
hoisted: [punct, cc]
