#include "helpers/workspace.hpp"

namespace tfpgen::test {

fs::path source_path(const std::string& relative) { return fs::path(TFPGEN_SOURCE_DIR) / relative; }

fs::path tfpgen_program() { return TFPGEN_PROGRAM; }

fs::path Workspace::write(const std::string& relative, std::string_view content) const {
  write_file(*this / relative, content);
  return *this / relative;
}

void Workspace::write(const std::vector<File>& files) const {
  for (const auto& file : files) write(file.path, file.content);
}

std::string Workspace::read(const std::string& relative) const {
  return read_file(*this / relative);
}

bool Workspace::has(const std::string& relative) const { return fs::exists(*this / relative); }

Outcome Workspace::run(const std::vector<std::string>& arguments,
                       const std::vector<std::string>& environment) const {
  return tfpgen::run({arguments, path(), environment});
}

Outcome Workspace::tfpgen(std::vector<std::string> arguments,
                          const std::vector<std::string>& environment) const {
  arguments.insert(arguments.begin(), tfpgen_program().string());
  return run(arguments, environment);
}

}  // namespace tfpgen::test
