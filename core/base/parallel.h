#pragma once

#include <algorithm>
#include <atomic>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace reorderlab {

// Told (done, total) from the calling thread only. It may throw to cancel the work.
using Progress = std::function<void(size_t, size_t)>;

// For loops whose single steps are too quick to report.
inline void report_sometimes(const Progress& progress, size_t done, size_t total) {
  if (done % 4096 == 0)
    progress(done, total);
}

// Calls work(item, worker) for each item below `count`, with worker < max(threads, 1).
// The first exception stops the other workers and is rethrown here.
template <class Work>
void parallel_for(size_t count, size_t threads, const Progress& progress, Work work) {
  std::atomic<size_t> next{0};
  std::exception_ptr failure;
  std::mutex failure_lock;
  auto run = [&](size_t worker) {
    try {
      for (size_t item = next++; item < count; item = next++) {
        if (worker == 0)
          progress(item, count);
        work(item, worker);
      }
    } catch (...) {
      next = count;
      std::lock_guard<std::mutex> guard(failure_lock);
      if (!failure)
        failure = std::current_exception();
    }
  };
  std::vector<std::thread> others;
  for (size_t worker = 1; worker < std::min(threads, count); ++worker)
    others.emplace_back(run, worker);
  run(0);
  for (std::thread& other : others)
    other.join();
  if (failure)
    std::rethrow_exception(failure);
}

} // namespace reorderlab
