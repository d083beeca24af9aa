#pragma once

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace reorderlab {

// Told (done, total) from the calling thread only. It may throw to cancel the work.
using Progress = std::function<void(size_t, size_t)>;
inline void ignore_progress(size_t, size_t) {}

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

// Passes what work(item) returns to take(), one at a time and in the items' order. So what take()
// builds does not depend on the number of threads.
template <class Work, class Take>
void parallel_in_order(size_t count, size_t threads, const Progress& progress, Work work,
                       Take take) {
  std::mutex lock;
  std::condition_variable turn;
  size_t taken = 0;
  bool has_failed = false;
  parallel_for(count, threads, ignore_progress, [&](size_t item, size_t worker) {
    try {
      if (worker == 0)
        progress(item, count);
      auto made = work(item);
      std::unique_lock<std::mutex> guard(lock);
      turn.wait(guard, [&] { return taken == item || has_failed; });
      if (!has_failed)
        take(made);
      ++taken;
      turn.notify_all();
    } catch (...) {
      std::lock_guard<std::mutex> guard(lock);
      has_failed = true;
      turn.notify_all();
      throw;
    }
  });
}

} // namespace reorderlab
