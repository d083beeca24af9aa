#include "base/error.h"
#include "base/large_vector.h"
#include "preorder/tree_order.h"
#include "python/bindings.h"

NB_MODULE(_core, module) {
  using namespace reorderlab;
  nb::register_exception_translator([](const std::exception_ptr& raised, void*) {
    try {
      std::rethrow_exception(raised);
    } catch (const UserError& error) {
      const nb::object type = nb::module_::import_("reorderlab.base.errors").attr("UserError");
      const nb::object message = nb::bytes(error.what()).attr("decode")("utf-8", "replace");
      PyErr_SetObject(type.ptr(), message.ptr());
    }
  });
  module.def(
      "with_memory_limit",
      [](size_t bytes, const Path& neighbour, nb::callable work) {
        const MemoryLimit limit(bytes, neighbour);
        return work();
      },
      "bytes"_a, "neighbour"_a, "work"_a);
  module.def("best_tree_order", &best_tree_order, "size"_a, "nodes"_a, "preferences"_a);
  bind_language_model(module);
  bind_rules(module);
  bind_classifiers(module);
  bind_factors(module);
  bind_decoders(module);
  bind_tuning(module);
}
