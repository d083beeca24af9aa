#include "base/large_vector.h"

#include <atomic>
#include <sys/mman.h>
#include <utility>

#include "base/scratch_file.h"

namespace reorderlab {
namespace {

std::atomic<const MemoryLimit*> current_limit{nullptr};
std::atomic<size_t> mapped_bytes{0};

void* map_memory(size_t bytes) {
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
    throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  // Probing tables are read at random, so most look-ups would miss the address cache too.
  madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

} // namespace

MemoryLimit::MemoryLimit(size_t bytes, std::string neighbour)
    : bytes(bytes), neighbour(std::move(neighbour)), outer_(current_limit.exchange(this)) {}

MemoryLimit::~MemoryLimit() { current_limit = outer_; }

void* detail::map_large(size_t bytes) {
  const MemoryLimit* limit = current_limit;
  const bool fits = !limit || mapped_bytes + bytes <= limit->bytes;
  void* memory = fits ? map_memory(bytes) : ScratchFile(limit->neighbour).as_memory(bytes);
  mapped_bytes += bytes;
  return memory;
}

void detail::unmap_large(void* memory, size_t bytes) {
  munmap(memory, bytes);
  mapped_bytes -= bytes;
}

} // namespace reorderlab
