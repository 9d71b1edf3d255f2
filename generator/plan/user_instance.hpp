#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <utility>
#include <vector>

#include "source/design.hpp"
#include "support/module.hpp"

namespace tfpgen::plan {

// `net`, which has `has` bits, cut or filled with zeros to `wanted`.
std::string resized(const std::string& net, int has, int wanted);

// The user's module inside one of ours: the values for user_instance.v.mustache.
class UserInstance {
 protected:
  explicit UserInstance(const source::UserDesign& user);

  void add(const std::string& port, const std::string& value);
  void connect(const std::string& our_name, const std::string& value);  // if it has that port
  void add_wire(const char* list, const std::string& net, int width, const std::string& value);
  void assign(const std::string& net, const std::string& value);

  void connect_resets();
  void read_output(const std::string& port, int width);
  void tie(const source::TiedPort& port);

  // Makes the nets r, g and b, and returns their names and widths.
  std::vector<std::pair<std::string, int>> name_colours();

  // Leaves the other outputs open.
  Module finish(const std::string& role, const std::string& skeleton);

  const source::UserDesign& user_;
  nlohmann::json values_;
};

}  // namespace tfpgen::plan
