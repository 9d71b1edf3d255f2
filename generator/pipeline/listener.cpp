#include "pipeline/listener.hpp"

#include <utility>

namespace tfpgen::pipeline {

void flush(Diagnostics& diagnostics, Listener& listener) {
  const Diagnostics found = std::exchange(diagnostics, {});
  if (found.has_errors()) throw Failure(ExitCode::bad_input, found.text());
  if (!found.all().empty()) listener.on_warnings(found.text());
}

}  // namespace tfpgen::pipeline
