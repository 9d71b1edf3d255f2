// Verilator's refusal of a design, in the terms of whoever wrote it.
#pragma once

#include <optional>
#include <string>

#include "sim/cell_models.hpp"
#include "sim/source.hpp"
#include "support/process.hpp"

namespace tfpgen::sim {

struct Complaint {
  std::string file;
  int line = 0;
  int column = 0;
  std::string text;

  // The module that Verilator cannot find; empty for any other complaint.
  [[nodiscard]] std::string missing_module() const;
  // Whether that is named as vendors name their cells.
  [[nodiscard]] bool may_lack_a_cell() const;
};

// Nothing if the fault is Verilator's own.
std::optional<Complaint> first_complaint(const std::string& log);

// `verilate` is the command that complained. It may be run again, to learn more.
[[noreturn]] void fail_for(const Complaint& complaint, const Source& source,
                           const CellModels& models, const Command& verilate, const fs::path& log);

}  // namespace tfpgen::sim
