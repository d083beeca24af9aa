#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

namespace reorderlab {

// A read-only view of an array that someone else owns.
template <class T> class Span {
public:
  Span() = default;
  Span(const T* data, size_t size) : data_(data), size_(size) {}
  template <class Allocator>
  Span(const std::vector<T, Allocator>& items) : Span(items.data(), items.size()) {}

  const T* begin() const { return data_; }
  const T* end() const { return data_ + size_; }
  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const T& operator[](size_t index) const { return data_[index]; }
  const T& back() const { return data_[size_ - 1]; }

  // A plain loop: our sequences are too short to be worth a call of memcmp.
  bool operator==(Span other) const {
    size_t same = 0;
    while (size_ == other.size_ && same < size_ && data_[same] == other.data_[same])
      ++same;
    return same == size_ && same == other.size_;
  }

  Span slice(size_t from, size_t to) const { return {data_ + from, to - from}; }
  Span without_first() const { return slice(1, size_); }
  Span without_last() const { return slice(0, size_ - 1); }
  std::vector<T> copy() const { return {begin(), end()}; }

private:
  const T* data_ = nullptr;
  size_t size_ = 0;
};

inline Span<char> characters(std::string_view text) { return {text.data(), text.size()}; }
inline std::string_view as_text(Span<char> text) { return {text.begin(), text.size()}; }

} // namespace reorderlab
