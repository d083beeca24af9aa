#pragma once

#include "rules/lexicon.h"

namespace reorderlab {

// Calls visit(source, target) for each link, and with NULL for each word without one.
template <class Visit>
void for_each_word_pair(const SentencePair& pair, WordId source_null, WordId target_null,
                        Visit visit) {
  std::vector<bool> source_linked(pair.source.size()), target_linked(pair.target.size());
  for (Link link : pair.links) {
    visit(pair.source[link.source], pair.target[link.target]);
    source_linked[link.source] = target_linked[link.target] = true;
  }
  for (size_t i = 0; i < pair.source.size(); ++i)
    if (!source_linked[i])
      visit(pair.source[i], target_null);
  for (size_t i = 0; i < pair.target.size(); ++i)
    if (!target_linked[i])
      visit(source_null, pair.target[i]);
}

// lookup(source, target) gives a pair of words' Weights. A gap's id is beyond the words'.
template <class Lookup>
Lexicon::Weights lexical_weights(const SentencePair& rule, WordId source_null, WordId target_null,
                                 Lookup lookup) {
  using Weights = Lexicon::Weights;
  // The mean probability of one word over its links.
  struct Mean {
    double sum = 0;
    int links = 0;
    void add(double probability) {
      sum += probability;
      ++links;
    }
  };
  thread_local std::vector<Mean> source, target;
  source.assign(rule.source.size(), {});
  target.assign(rule.target.size(), {});
  for (Link link : rule.links) {
    const bool is_gap = rule.source[link.source] >= source_null;
    const Weights word =
        is_gap ? Weights{1, 1} : lookup(rule.source[link.source], rule.target[link.target]);
    source[link.source].add(word.inverse);
    target[link.target].add(word.direct);
  }
  Weights product{1, 1};
  for (size_t i = 0; i < source.size(); ++i)
    product.inverse *= source[i].links ? source[i].sum / source[i].links
                                       : lookup(rule.source[i], target_null).inverse;
  for (size_t i = 0; i < target.size(); ++i)
    product.direct *= target[i].links ? target[i].sum / target[i].links
                                      : lookup(source_null, rule.target[i]).direct;
  return product;
}

} // namespace reorderlab
