# From the TIGER treebank's labels, which spaCy's German pipelines use, to spaCy's English ones.
# The steps run in this order, and each sees the tree that the one before it left.

# A sentence is converted if it has no relations but these, in either case.
labels: [
  ac, adc, ag, ams, app, avc, cc, cd, cj, cm, cp, cvc, da, dep, dh, dm, ep, ju, mnr, mo, ng, nk, nmc,
  oa, oa2, oc, og, op, par, pd, pg, ph, pm, pnc, punct, rc, re, root, rs, sb, sbp, sp, svp, uc, vo, "--",
]

# For a file that has only the treebank's own tags (STTS).
universal_tags:
  ADJ: [ADJA, ADJD]
  ADP: [APPR, APPRART, APPO, APZR, PTKVZ]
  ADV: [ADV, PAV, PROAV, PWAV]
  AUX: &auxiliaries [VAFIN, VAIMP, VAINF, VAPP, VMFIN, VMINF, VMPP]
  CCONJ: [KON, KOKOM]
  DET: [ART, PDAT, PIAT, PIDAT, PPOSAT, PRELAT, PWAT]
  INTJ: [ITJ]
  NOUN: [NN, TRUNC]
  NUM: [CARD]
  PART: [PTKA, PTKANT, PTKNEG, PTKZU]
  PRON: [PDS, PIS, PPER, PPOSS, PRELS, PRF, PWS]
  PROPN: [NE, NNE]
  PUNCT: ["$.", "$,", "$("]
  SCONJ: [KOUI, KOUS]
  VERB: [VVFIN, VVIMP, VVINF, VVIZU, VVPP]

# Words that take their head's place and dependents, and the relation that this head then gets.
# A main verb thereby heads its clause.
promoted:
  - {relation: [oc], tag: [VVPP], head_word: [werden, wird, wurde, wurden, worden], gives: auxpass}
  - {relation: [oc], tag: [VVPP, VVINF, VAPP, VAINF, VMPP, VMINF], head_tag: *auxiliaries, gives: aux}

# Words that move up to their head's head. A conjunct hangs from the one before it.
raised:
  - {relation: [cj], head_relation: [cd], gives: true}

# The first rule that fits gives the new relation; without one, it is `dep`.
relations:
  - {relation: [aux, pm], gives: aux}
  - {relation: [auxpass], gives: auxpass}
  - {relation: [punct], gives: punct}
  - {tag: [PUNCT], gives: punct}
  - {relation: [sb, sp], tag: &verbs [VERB, AUX], gives: csubj}
  - {relation: [sb, sp], head_has: [auxpass], gives: nsubjpass}
  - {relation: [sb, sp], gives: nsubj}
  - {relation: [ep, ph], gives: expl}
  - {relation: [sbp], gives: agent}
  - {relation: [oa, og], gives: dobj}
  - {relation: [da, oa2], gives: dative}
  - {relation: [pd], tag: [ADJ, ADV, VERB], gives: acomp}
  - {relation: [pd], gives: attr}
  - {relation: [oc, re], tag: *verbs, head_tag: [NOUN, PROPN, PRON], gives: acl}
  - {relation: [oc], lacks: [sb, ep, cp], gives: xcomp}
  - {relation: [oc, rs, dh], gives: ccomp}
  - {relation: [re], tag: *verbs, gives: ccomp}
  - {relation: [rc], gives: relcl}
  - {relation: [cp, cm], gives: mark}
  - {relation: [cd, ju], gives: cc}
  - {relation: [cj], gives: conj}
  - {relation: [ng], gives: neg}
  - {relation: [svp], gives: prt}
  - {relation: [app, re], gives: appos}
  - {relation: [par], gives: parataxis}
  - {relation: [dm, vo], gives: intj}
  - {relation: [ac, avc], gives: fixed}
  - {relation: [pnc, nmc, adc, uc], gives: compound}
  - {relation: [ag], side: left, gives: poss}
  - {relation: [ag], gives: nmod}
  - {relation: [nk], head_tag: [ADP], tag: [NOUN, PROPN, PRON, X], gives: pobj}
  - {relation: [nk], head_tag: [ADP], head_relation: &adjuncts [mo, mnr, op, pg, sbp, cvc, cc, pd], tag: [NUM, ADV, ADJ], gives: pobj}
  - {relation: [nk], tag: [DET], gives: det}
  - {relation: [nk], tag: [NUM], gives: nummod}
  - {relation: [nk], tag: [ADJ, VERB], gives: amod}
  - {relation: [nk], side: left, gives: compound}
  - {relation: [nk], gives: appos}
  - {relation: *adjuncts, tag: [ADP], gives: prep}
  - {relation: *adjuncts, tag: *verbs, gives: advcl}
  - {relation: [mo, ams, cc, cvc], tag: [NOUN, PROPN, PRON, NUM], gives: npadvmod}
  - {relation: [mo, mnr, op, ams, cc], gives: advmod}
