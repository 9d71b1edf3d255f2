#include "pipeline/draft.hpp"

#include "emit/emit.hpp"
#include "plan/catalog.hpp"

namespace tfpgen::pipeline {

Draft draft_of(const std::string& config_file, const std::optional<std::string>& text,
               Listener& listener) {
  Diagnostics diagnostics;
  const auto config = text ? config::parse_config(plan::catalog(), *text, config_file, diagnostics)
                           : config::load_config(plan::catalog(), config_file, diagnostics);
  auto design = config ? plan::plan_design(*config, diagnostics) : std::nullopt;
  flush(diagnostics, listener);
  auto files = emit::emit_all(design.value());
  return {std::move(*design), std::move(files)};
}

}  // namespace tfpgen::pipeline
