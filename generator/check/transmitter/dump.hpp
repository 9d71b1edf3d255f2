// The registers of a real chip, as a user has pasted them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "model/i2c/script.hpp"

namespace tfpgen::check::tx {

// The name of the part whose IDs these are: the config's, if it has them.
std::optional<std::string> part_of_dump(const model::RegisterValues& values,
                                        const config::Config& config);

struct DumpFault {
  std::string message;
  std::string help;
};

// If they cannot be from the config's chip.
std::optional<DumpFault> dump_fault(const model::RegisterValues& values, int address,
                                    const config::Config& config);

// What gives the part's stored bits these values.
std::vector<model::RegisterWrite> loading_writes(const model::RegisterValues& values,
                                                 const config::Part& part);

// Nothing unless the part has the field, and all of its register is there.
std::optional<int> pasted_field(const model::RegisterValues& values, const config::Part& part,
                                std::string_view name);

// A line for each field.
std::vector<std::string> decoded_fields(const model::RegisterValues& values,
                                        const config::Part& part);

}  // namespace tfpgen::check::tx
