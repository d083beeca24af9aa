#pragma once

#include <unordered_map>
#include <vector>

namespace reorderlab {

// The feature values that each hypothesis adds. The entries of an n-best list share most of their
// hypotheses, so each is scored again only once.
class FeatureCache {
public:
  // count(values) adds the hypothesis's own values to zeros.
  template <class Count>
  void add(const void* hypothesis, std::vector<float>& features, Count count) {
    const auto [entry, is_new] = starts_.try_emplace(hypothesis, values_.size());
    if (is_new) {
      values_.resize(values_.size() + features.size());
      count(&values_[entry->second]);
    }
    for (size_t i = 0; i < features.size(); ++i)
      features[i] += values_[entry->second + i];
  }

private:
  std::unordered_map<const void*, size_t> starts_;
  std::vector<float> values_;
};

} // namespace reorderlab
