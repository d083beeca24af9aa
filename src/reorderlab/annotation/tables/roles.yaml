# Semantic roles from dependencies, for when no labeller is trained. In each list, the first rule
# that fits a word decides. docs/annotation.md explains the conditions.

predicates:
  - {relation: [aux, auxpass, amod, compound, case, mark, fixed, "case:suff", "advmod:rcomp"], gives: false}
  - {tag: [MD], gives: false}
  - {tag: [VERB, AUX], gives: true}
  - {relation: [cop], gives: true}
  - {tag: [P], has: [dobj], gives: true}  # a Chinese verb that is also a preposition, such as 给

# A copula takes its head's dependents as its own, and the head's phrase as this role.
copulas: {cop: ARG2}

# The role of a predicate's dependent. `word` is its lemma; `marker` is its preposition or
# conjunction, or itself.
arguments:
  - {relation: [nsubj, csubj], tag: [WP, WDT], head_relation: [relcl, acl], gives: R-ARG0}
  - {relation: [nsubjpass, csubjpass, "nsubj:pass", "csubj:pass"], gives: ARG1}
  - {relation: [nsubj], head_tag: [VA], gives: ARG1}
  - {relation: &subjects [nsubj, csubj], head_has: [cop, attr, acomp], gives: ARG1}
  - {relation: *subjects, head_word: [be, come, become, seem, happen, die, fall, get], gives: ARG1}
  - {relation: *subjects, gives: ARG0}
  # A Korean or Japanese topic stands for a missing subject.
  - {relation: [dislocated], head_has: *subjects, gives: null}
  - {relation: [dislocated], side: left, gives: ARG0}
  - {relation: [agent, "obl:agent", "nmod:agent"], gives: ARG0}
  - {relation: [attr, acomp, oprd, iobj, dative], gives: ARG2}
  - {relation: [xcomp, ccomp, prep], head_word: [be, sein], gives: ARG2}
  - {relation: [xcomp, ccomp], head_has: [obj, dobj], gives: ARG2}
  - {relation: [obj, dobj, ccomp, xcomp, "obl:patient"], gives: ARG1}
  # spaCy's Chinese models have no label for the object that 把 puts before the verb.
  - {relation: [dep], tag: [NN, NR, PN], side: left, head_has: ["aux:ba"], gives: ARG1}
  - {relation: ["nmod:range"], gives: ARGM-EXT}
  - {relation: ["advmod:dvp"], gives: ARGM-MNR}
  - {relation: ["advmod:rcomp"], gives: null}
  - {relation: [advmod], tag: [CS], gives: null}
  - {relation: [dep], tag: [VV, VA, VC, VE], has: [advmod], side: left, gives: ARGM-ADV}
  - {relation: [neg, "advmod:neg"], gives: ARGM-NEG}
  - {relation: [aux], word: [ない, ず], gives: ARGM-NEG}
  - {relation: ["aux:modal"], gives: ARGM-MOD}
  - {relation: [advmod], word: [not, "n't", never, 不, 没, 没有, 未], gives: ARGM-NEG}
  - {relation: [aux], tag: [MD, VMFIN], gives: ARGM-MOD}
  - {relation: [intj, discourse, vocative], gives: ARGM-DIS}
  - {relation: ["obl:tmod", "nmod:tmod", "advmod:tmod", "advcl:tcl", "obl:unmarked", npadvmod], gives: ARGM-TMP}
  - {relation: ["obl:lmod", "advmod:lmod"], gives: ARGM-LOC}
  - relation: &adjuncts [advmod, advcl, prep, obl, nmod, acl]
    marker: [after, before, during, since, until, when, while, once, now, then, already, still,
             always, often, ever, again, soon, later, recently, today, sometimes, usually,
             heute, gestern, morgen, jetzt, dann, oft, immer, seit, während, bevor, nachdem,
             时, 后, 前, 以后, 之后, 以前, 之前, 期间, 已, 已经, 曾, 现在, 正在, 昨日, 今日, 明日, 今]
    gives: ARGM-TMP
  - {relation: *adjuncts, word: [year, month, week, day, time, night, morning, 年, 月, 日], gives: ARGM-TMP}
  - {relation: *adjuncts, marker: [because, why, weil, wegen, 因为, 由于, 因], gives: ARGM-CAU}
  - {relation: *adjuncts, marker: [in, at, here, there, where, near, im, auf, bei, hier, dort, 在, 于, 中, 上, 里, で], gives: ARGM-LOC}
  - {relation: [advcl], marker: [to, 为了, 以], gives: ARGM-PRP}
  - {relation: [advmod], word: [how, well, quickly, together, easily, carefully], gives: ARGM-MNR}
  - {relation: [advmod], word: [however, so, anyway, 但, 但是, 所以, 因此], gives: ARGM-DIS}
  - {relation: [advmod, advcl], gives: ARGM-ADV}
  - {relation: [prep, obl, nmod], side: left, gives: ARGM-ADV}
  - {relation: [prep, obl, nmod], head_has: [obj, dobj, nsubjpass, "nsubj:pass"], gives: ARG2}
  - {relation: [prep, obl, nmod], gives: ARG1}

# A predicate with one of these relations and no subject has that of its head.
shared_subject: [xcomp, conj, advcl]
subjects: [nsubj, csubj, nsubjpass, csubjpass]

# The role of the noun that a predicate modifies.
modified_noun:
  - {relation: &modifiers [relcl, acl], tag: [VBN], gives: ARG1}
  - {relation: *modifiers, has: [obj, dobj, ccomp], gives: ARG0}
  - {relation: *modifiers, has: *subjects, gives: ARG1}
  - {relation: *modifiers, gives: ARG0}
