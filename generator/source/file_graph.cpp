#include "source/file_graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "source/verilog/tokens.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace tfpgen::source {
namespace {

using verilog::Token;

constexpr std::size_t longest_name = 255;

void note_words(const Token& token, const Token& next, FileGraph::Node& node) {
  if (token.is_any({"module", "macromodule", "primitive"})) {
    node.modules.emplace(next.text);
  } else if (token.is_any({"package", "interface"})) {
    node.packages.emplace(next.text);
  } else if (token.is("`define")) {
    node.macros.emplace(next.text);
  } else if (token.is_any({"`ifdef", "`ifndef", "`elsif"})) {
    node.tested_macros.emplace(next.text);
  } else if (token.kind == Token::Kind::directive) {
    node.used_macros.emplace(token.text.substr(1));
  } else if (token.is_name() && (next.is_name() || next.kind == Token::Kind::directive ||
                                 next.is_any({"#", "::", "."}))) {
    node.used_modules.emplace(token.text);
  }
}

// How many folders lie between two files.
std::ptrdiff_t steps_between(const fs::path& one, const fs::path& other) {
  const auto [mine, theirs] = std::mismatch(one.begin(), one.end(), other.begin(), other.end());
  return std::distance(mine, one.end()) + std::distance(theirs, other.end());
}

}  // namespace

class FileGraph::Walk {
 public:
  Walk(const FileGraph& graph, Twins twins) : graph_(graph), twins_(twins) {}

  void take(std::size_t index) {
    std::vector<std::size_t> waiting{index};
    while (!waiting.empty()) {
      const std::size_t one = waiting.back();
      waiting.pop_back();
      if (!taken.insert(one).second) continue;
      order_.push_back(one);
      const Node& node = graph_.nodes_[one];
      modules_.insert(node.modules.begin(), node.modules.end());
      modules_.insert(node.packages.begin(), node.packages.end());
      macros_.insert(node.macros.begin(), node.macros.end());
      included.insert(node.includes.begin(), node.includes.end());
      waiting.insert(waiting.end(), node.includes.begin(), node.includes.end());
    }
  }

  // Modules first: the files that have them may well have the macros too.
  void finish() {
    for (std::size_t for_modules = 0, for_macros = 0; for_macros < order_.size();) {
      if (for_modules < order_.size()) {
        const std::size_t user = order_[for_modules++];
        provide(user, graph_.nodes_[user].used_modules, modules_, graph_.module_files_, twins_);
      } else {
        const std::size_t user = order_[for_macros++];
        provide(user, graph_.nodes_[user].used_macros, macros_, graph_.macro_files_,
                Twins::nearest);
        provide(user, graph_.nodes_[user].tested_macros, macros_, graph_.header_files_,
                Twins::nearest);
      }
    }
  }

  std::set<std::size_t> taken;
  std::set<std::size_t> included;

 private:
  void provide(std::size_t user, const std::set<std::string>& wanted,
               const std::set<std::string>& known,
               const std::multimap<std::string, std::size_t>& files, Twins twins) {
    for (const auto& name : wanted) {
      const auto [first, last] = files.equal_range(name);
      if (first == last || known.contains(name)) continue;
      // A file that is named after the module is likelier than a copy that was put aside.
      const auto rank = [&](const auto& file) {
        const fs::path& path = graph_.paths_[file.second];
        return std::pair(steps_between(graph_.paths_[user], path), path.stem() != name);
      };
      take(std::ranges::min_element(first, last, {}, rank)->second);
      for (auto file = first; file != last && twins == Twins::all; ++file) take(file->second);
    }
  }

  const FileGraph& graph_;
  Twins twins_;
  std::vector<std::size_t> order_;
  std::set<std::string> modules_;
  std::set<std::string> macros_;
};

FileGraph::FileGraph(const config::Config& config, FileSearch& search) {
  for (const auto& name : config.user_source.files) {
    const std::size_t index = node_at(tidied(config.folder / name), name);
    nodes_[index].is_optional = config.user_source.optional_files.contains(name);
  }
  listed_ = nodes_.size();
  for (std::size_t index = 0; index < nodes_.size(); ++index) read(index, search);
  for (std::size_t index = 0; index < listed_; ++index) {
    const Node& node = nodes_[index];
    for (const auto& name : node.modules) module_files_.emplace(name, index);
    for (const auto& name : node.packages) module_files_.emplace(name, index);
    for (const auto& name : node.macros) {
      macro_files_.emplace(name, index);
      if (node.modules.empty()) header_files_.emplace(name, index);
    }
  }
}

std::size_t FileGraph::node_at(const fs::path& path, const std::string& name) {
  const auto [entry, is_new] = by_identity_.emplace(identity_of(path), nodes_.size());
  if (is_new) {
    nodes_.push_back({.name = name, .is_optional = true});
    paths_.push_back(path);
  }
  return entry->second;
}

// A file that cannot be read defines nothing, and so it stays, to be reported later.
void FileGraph::read(std::size_t index, FileSearch& search) {
  const fs::path path = paths_[index];
  if (size_of_file(path) > verilog::most_verilog_bytes) return;
  const verilog::SourceFile file(path, to_utf8(read_file(path)).value_or(""));
  for (std::size_t at = 0; at + 1 < file.tokens.size(); ++at) {
    const Token& next = file.tokens[at + 1];
    note_words(file.tokens[at], next, nodes_[index]);
    if (!next.is_string()) continue;
    const std::string name = verilog::string_value(next);
    const bool includes = file.tokens[at].is("`include");
    if (!includes && (name.size() > longest_name || !fs::path(name).has_extension())) continue;
    const auto found = search.find(name, path.parent_path());
    if (!found) {
      (includes ? nodes_[index].lost_includes : nodes_[index].lost_strings).insert(name);
    } else if (includes) {
      const std::size_t included = node_at(*found, search.name_of(*found));
      nodes_[included].is_included = true;
      nodes_[index].includes.push_back(included);
    }
  }
}

std::map<std::string, std::set<std::size_t>> FileGraph::bringers_of_macros(
    const std::set<std::size_t>& taken, const std::set<std::size_t>& included) const {
  std::map<std::string, std::set<std::size_t>> bringers;
  for (const std::size_t index : taken) {
    if (!nodes_[index].is_optional || included.contains(index)) continue;
    for (const auto& name : nodes_[index].macros) bringers[name].insert(index);
    for (const std::size_t header : nodes_[index].includes) {
      for (const auto& name : nodes_[header].macros) bringers[name].insert(index);
    }
  }
  return bringers;
}

std::vector<std::string> FileGraph::needed_by(const std::vector<std::size_t>& roots,
                                              Twins twins) const {
  Walk walk(*this, twins);
  for (const std::size_t root : roots) walk.take(root);
  for (std::size_t index = 0; index < listed_; ++index) {
    const Node& node = nodes_[index];
    const bool defines_nothing =
        node.modules.empty() && node.packages.empty() && node.macros.empty();
    if (!node.is_optional || (twins == Twins::all && defines_nothing && !node.is_included)) {
      walk.take(index);
    }
  }
  walk.finish();
  std::vector<std::string> names;
  std::set<std::size_t> placed;
  const auto bringers = bringers_of_macros(walk.taken, walk.included);
  // Packages may use each other, and a file may count on another's macros. Sorted order is kept
  // wherever it will do.
  const std::function<void(std::size_t)> place = [&](std::size_t index) {
    const Node& node = nodes_[index];
    if ((node.is_optional && walk.included.contains(index)) || !placed.insert(index).second) return;
    for (const auto& name : node.used_modules) {
      for (auto [file, last] = module_files_.equal_range(name); file != last; ++file) {
        const Node& used = nodes_[file->second];
        if (used.is_optional && used.packages.contains(name) && walk.taken.contains(file->second))
          place(file->second);
      }
    }
    for (const auto& name : node.used_macros) {
      const auto found = bringers.find(name);
      if (node.is_optional && found != bringers.end() && !found->second.contains(index))
        place(*found->second.begin());
    }
    names.push_back(node.name);
  };
  for (const std::size_t index : walk.taken) {
    if (nodes_[index].is_optional && nodes_[index].modules.empty()) place(index);
  }
  for (const std::size_t index : walk.taken) place(index);
  return names;
}

config::UserSource settle_files(const config::Config& config, FileSearch& search,
                                Diagnostics& diagnostics) {
  config::UserSource source = config.user_source;
  if (source.optional_files.empty() && !source.top.empty()) return source;
  const FileGraph graph(config, search);
  const auto& nodes = graph.nodes();
  if (source.top.empty()) {
    std::set<std::string> tops;
    for (const auto& node : nodes) {
      for (const auto& name : node.modules) {
        if (name.starts_with(source.top_prefix)) tops.insert(printable(name));
      }
    }
    if (tops.size() != 1) {
      diagnostics.error(
          {config.file, "/source/top", tops.empty() ? Code::no_such_module : Code::several_tops,
           tops.empty() ? fmt::format("your files have no module {}*", source.top_prefix)
                        : "your files have " + join({tops.begin(), tops.end()}, " and "),
           R"(add "top": the module that makes the picture)"});
      return source;
    }
    source.top = *tops.begin();
  }
  std::vector<std::size_t> roots;
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    if (nodes[index].modules.contains(source.top)) roots.push_back(index);
  }
  if (!roots.empty()) source.files = graph.needed_by(roots, FileGraph::Twins::all);
  return source;
}

}  // namespace tfpgen::source
