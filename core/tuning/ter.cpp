#include "tuning/ter.h"

#include <cmath>
#include <tuple>
#include <utility>

namespace reorderlab {
namespace {

// The limits of the metric's usual programs.
constexpr int kLongestShift = 10, kFurthestShift = 50, kMostShiftsTried = 1000, kBand = 25;
constexpr int kOutsideBand = 1 << 29;

struct Shift {
  int gain = 0, length = 0, from = 0, to = 0;

  // The greater gain, then the longer, then the earlier.
  bool beats(const Shift& other) const {
    return std::tie(gain, length, other.from, other.to) >
           std::tie(other.gain, other.length, from, to);
  }

  void apply(std::vector<WordId>& words) const {
    const auto first = words.begin() + from, last = first + length;
    if (to < from)
      std::rotate(words.begin() + to, first, last);
    else
      std::rotate(first, last,
                  words.begin() +
                      std::min<int>(to > from + length ? to : to + length, words.size()));
  }
};

} // namespace

struct EditCounter::Alignment {
  std::vector<int> partner; // of each reference word: the last translation word up to it, or -1
  std::vector<uint8_t> wrong, missed; // for each translation word, and each reference word
  std::vector<int> costs;
};

EditCounter::EditCounter(std::vector<WordId> reference, size_t vocabulary_size)
    : reference_(std::move(reference)), vocabulary_size_(vocabulary_size),
      blocks_((reference_.size() + 63) / 64), positions_((vocabulary_size + 1) * blocks_) {
  for (size_t i = 0; i < reference_.size(); ++i)
    positions_[reference_[i] * blocks_ + i / 64] |= uint64_t{1} << i % 64;
}

// Levenshtein distance, 64 reference words at a time (Myers 1999).
int EditCounter::distance(Span<WordId> translation) const {
  thread_local std::vector<int8_t> carries;
  carries.assign(translation.size(), 1);
  int total = reference_.size();
  for (size_t block = 0; block < blocks_; ++block) {
    const int top = block + 1 < blocks_ ? 63 : (reference_.size() - 1) % 64;
    uint64_t up = ~uint64_t{0}, down = 0;
    for (size_t i = 0; i < translation.size(); ++i) {
      const uint64_t falls_in = carries[i] < 0, rises_in = carries[i] > 0;
      const uint64_t equal =
          positions_[std::min<size_t>(translation[i], vocabulary_size_) * blocks_ + block];
      const uint64_t vertical = equal | down, start = equal | falls_in;
      const uint64_t horizontal = (((start & up) + up) ^ up) | start;
      uint64_t rises = down | ~(horizontal | up), falls = up & horizontal;
      carries[i] = (rises >> top & 1) - (falls >> top & 1);
      rises = rises << 1 | rises_in;
      falls = falls << 1 | falls_in;
      up = falls | ~(vertical | rises);
      down = rises & vertical;
    }
  }
  for (int carry : carries)
    total += carry;
  return total;
}

// The distance along the best path near the diagonal, and that path. It is never below `distance`.
int EditCounter::align(Span<WordId> translation, Alignment& alignment) const {
  const int rows = translation.size(), columns = reference_.size();
  alignment.costs.assign((rows + 1) * (columns + 1), kOutsideBand);
  auto cost = [&](int row, int column) -> int& {
    return alignment.costs[row * (columns + 1) + column];
  };
  auto differ = [&](int row, int column) { return translation[row - 1] != reference_[column - 1]; };
  const double slope = rows ? double(columns) / rows : 1;
  const int band = slope / 2 > kBand ? std::ceil(slope / 2 + kBand) : kBand;
  for (int column = 0; column <= columns; ++column)
    cost(0, column) = column;
  for (int row = 1; row <= rows; ++row) {
    const int diagonal = row * slope;
    const int end = row < rows ? std::min(columns + 1, diagonal + band) : columns + 1;
    for (int column = std::max(0, diagonal - band); column < end; ++column)
      cost(row, column) = !column
                              ? cost(row - 1, 0) + 1
                              : std::min({cost(row - 1, column - 1) + differ(row, column),
                                          cost(row - 1, column) + 1, cost(row, column - 1) + 1});
  }
  alignment.partner.resize(columns);
  alignment.wrong.assign(rows, true);
  alignment.missed.assign(columns, true);
  for (int row = rows, column = columns; column > 0;)
    if (row > 0 && cost(row, column) == cost(row - 1, column - 1) + differ(row, column)) {
      alignment.wrong[row - 1] = alignment.missed[column - 1] = differ(row, column);
      alignment.partner[--column] = --row;
    } else if (row > 0 && cost(row, column) == cost(row - 1, column) + 1) {
      --row;
    } else {
      alignment.partner[--column] = row - 1;
    }
  return cost(rows, columns);
}

int EditCounter::edits(std::vector<WordId> words) const {
  thread_local Alignment alignment, trial;
  thread_local std::vector<WordId> shifted;
  const int size = words.size(), wanted = reference_.size();
  for (int shifts = 0, tried = 0;; ++shifts) {
    const int before = align(words, alignment);
    Shift best;
    // Words move only if some are wrong, and only to beside the partner of a place that is missed.
    auto try_moves = [&](int from, int place) {
      bool wrong = false, missed = false;
      for (int length = 1; length <= std::min({kLongestShift, size - from, wanted - place}) &&
                           words[from + length - 1] == reference_[place + length - 1];
           ++length) {
        wrong |= alignment.wrong[from + length - 1];
        missed |= alignment.missed[place + length - 1];
        if (!wrong || !missed ||
            (from <= alignment.partner[place] && alignment.partner[place] < from + length))
          continue;
        for (int beside = place - 1, last = -1; beside < place + length; ++beside) {
          Shift shift{0, length, from, beside < 0 ? 0 : alignment.partner[beside] + 1};
          if (std::exchange(last, shift.to) == shift.to)
            continue;
          shift.apply(shifted = words);
          shift.gain = before - distance(shifted);
          if (wanted >= kBand && shift.gain > 0 && shift.beats(best))
            shift.gain = before - align(shifted, trial);
          best = shift.beats(best) ? shift : best;
          ++tried;
        }
      }
    };
    for (int from = 0; from < size && tried < kMostShiftsTried; ++from)
      for (int place = std::max(0, from - kFurthestShift);
           place < std::min(wanted, from + kFurthestShift + 1); ++place)
        if (words[from] == reference_[place])
          try_moves(from, place);
    if (best.gain <= 0 || tried >= kMostShiftsTried)
      return shifts + before;
    best.apply(words);
  }
}

} // namespace reorderlab
