#include "config/user_paths.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/names.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "support/wildcards.hpp"

namespace tfpgen::config {
namespace {

constexpr std::size_t most_list_bytes = 1 << 20;

// The words of a .f list, each with its place. Quotes keep a word's spaces.
std::vector<Value> words_of_list(const fs::path& file) {
  const std::string bytes = read_file(file, most_list_bytes);
  const std::string text =
      replace_all(replace_all(to_utf8(bytes).value_or(bytes), "\r\n", "\n"), "\r", "\n");
  std::vector<Value> found;
  int line = 1;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = std::string_view(text).substr(at);
    const auto up_to = [&](std::size_t end) { return rest.substr(0, end); };
    std::string_view taken = up_to(1);
    if (rest.starts_with("//") || rest[0] == '#') {
      taken = up_to(rest.find('\n'));
    } else if (rest.starts_with("/*")) {
      taken = up_to(std::min(rest.find("*/", 2), rest.size()) + 2);
    } else if (rest.find_first_of(" \t\n\\") != 0) {
      const bool quoted = rest[0] == '"';
      taken = quoted ? up_to(std::min(rest.find('"', 1), rest.size()) + 1)
                     : up_to(rest.find_first_of(" \t\n"));
      found.push_back({.kind = Value::Kind::text,
                       .file = printable(file.string()),
                       .pointer = fmt::format("line {}", line),
                       .text = quoted ? replace_all(taken, "\"", "") : std::string(taken)});
    }
    line += static_cast<int>(std::ranges::count(taken, '\n'));
    at += taken.size();
  }
  return found;
}

class PathReader {
 public:
  PathReader(fs::path folder, UserSource& user, Report& report)
      : folder_(std::move(folder)), user_(user), report_(report) {}

  void read(const Value& source) {
    for (const Value& item : source["include_dirs"].children) add(item, "", include_dirs_);
    for (const Value& item : source["data"].children) add(item, "", data_);
    for (const Value& item : source["files"].children) add_source(item, "");
    // A file that is named has that place, whatever wildcard matches it too.
    user_.files = files_.finish(user_.optional_files);
    std::set<std::string> ignored;
    user_.include_dirs = include_dirs_.finish(ignored);
    user_.data = data_.finish(ignored);
  }

 private:
  struct Entry {
    std::string path;
    fs::path identity;
    bool is_named = false;
  };
  struct List {
    fs::file_type type = fs::file_type::regular;
    std::vector<Entry> entries;
    std::map<fs::path, std::string> named_at;  // empty if it is only a .f list that names it
    std::set<fs::path> matched;

    std::vector<std::string> finish(std::set<std::string>& unnamed) const {
      std::vector<std::string> paths;
      for (const Entry& entry : entries) {
        if (!entry.is_named && named_at.contains(entry.identity)) continue;
        paths.push_back(entry.path);
        if (!entry.is_named) unnamed.insert(entry.path);
      }
      return paths;
    }
  };

  [[nodiscard]] bool exists(const fs::path& path, fs::file_type type) const {
    std::error_code ignored;
    return fs::status(folder_ / path, ignored).type() == type;
  }

  // A list's paths start in its own folder, or else in the config's.
  std::vector<std::string> paths_of(const Value& item, const fs::path& base, fs::file_type type) {
    for (const fs::path& start : {base, fs::path()}) {
      if (exists(start / item.text, type)) return {(start / item.text).string()};
      if (!has_wildcard(item.text)) continue;
      auto paths = expand_wildcards(folder_ / start, item.text, type);
      for (auto& path : paths) path = (start / path).string();
      if (!paths.empty()) return paths;
    }
    report_.error(
        item, Code::file_not_found,
        fmt::format("there is no {} {}", type == fs::file_type::directory ? "folder" : "file",
                    in_quotes((folder_ / base / item.text).string())),
        item.text.find('$') != std::string::npos ? "write the path out: tfpgen reads no variables"
        : has_wildcard(item.text)
            ? "paths start in the config's folder; * stays in one folder, and ** goes down"
            : "paths start in the config's folder");
    return {};
  }

  void put(const Value& item, const std::string& path, bool is_named, List& list) {
    std::error_code ignored;
    const fs::path identity = fs::canonical(folder_ / path, ignored);
    if (is_named) {
      const std::string place = item.pointer.starts_with('/') ? item.pointer : "";
      const auto [first, is_new] = list.named_at.emplace(identity, place);
      if (!is_new && !place.empty() && !first->second.empty()) {
        report_.error(item, Code::duplicate_file,
                      fmt::format("{} is already listed, at {}", item.shown(), first->second),
                      "keep one of them");
      }
      if (!is_new) return;
    } else if (!list.matched.insert(identity).second) {
      return;
    }
    list.entries.push_back({path, identity, is_named});
    if (list.entries.size() != most_paths + 1) return;
    report_.error(
        item, Code::wrong_length,
        fmt::format("{} takes the list past the limit of {} paths", item.shown(), most_paths),
        "name only what the design uses");
  }

  [[nodiscard]] static bool names(const Value& item, const std::string& path) {
    return path.ends_with(item.text);
  }

  void add(const Value& item, const fs::path& base, List& list) {
    if (!item.usable()) return;
    for (const auto& path : paths_of(item, base, list.type))
      put(item, path, names(item, path), list);
  }

  void add_source(const Value& item, const fs::path& base) {
    if (!item.usable()) return;
    for (const auto& path : paths_of(item, base, files_.type)) {
      if (const auto other = export_advice(path)) {
        return report_.error(item, Code::not_verilog,
                             fmt::format("{} is {}, and tfpgen reads only Verilog", in_quotes(path),
                                         other->language),
                             other->advice);
      }
      lower_case(path).ends_with(".f") ? add_list(path)
                                       : put(item, path, names(item, path), files_);
    }
  }

  void add_list(const fs::path& path) {
    std::error_code ignored;
    if (!lists_.insert(fs::canonical(folder_ / path, ignored)).second) return;
    const auto items = words_of_list(folder_ / path);
    for (auto item = items.begin(); item != items.end() && !report_.full(); ++item) {
      const std::string option = item->text;
      const bool takes_next =
          std::ranges::count(words("-f -F -v -y -I -D -s -top --top --top-module"), option) != 0;
      if (takes_next && item + 1 != items.end()) ++item;
      obey(option, *item, path.parent_path());
    }
  }

  // `item` is the word after an option that takes one, and else the option's own.
  void obey(const std::string& option, Value item, const fs::path& base) {
    const auto values_of = [&](std::string_view plus, std::string_view dash) {
      if (option.starts_with(plus)) return words(replace_all(option.substr(plus.size()), "+", " "));
      return option.starts_with(dash) ? std::vector{option == dash ? item.text : option.substr(2)}
                                      : std::vector<std::string>{};
    };
    if (const auto folders = values_of("+incdir+", "-I"); !folders.empty()) {
      for (const auto& folder : folders) add(with_text(item, folder), base, include_dirs_);
    } else if (const auto macros = values_of("+define+", "-D"); !macros.empty()) {
      for (const auto& macro : macros) define(with_text(item, macro));
    } else if (option == "-f" || option == "-F") {
      for (const auto& path : paths_of(item, base, files_.type)) add_list(path);
    } else if (option == "-y") {
      for (const auto& folder : paths_of(item, base, fs::file_type::directory))
        add_library(item, folder);
    } else if (option == "-v" || option.find_first_of("+-") != 0) {
      add_source(item, base);
    } else if (!option.starts_with("+libext+")) {
      report_.warn(item, Code::no_effect, in_quotes(option) + " is ignored",
                   "tfpgen takes paths, +incdir+, +define+, -I, -D, -f, -F, -v and -y from a list");
    }
  }

  static Value with_text(Value item, std::string text) {
    item.text = std::move(text);
    return item;
  }

  void add_library(const Value& item, const fs::path& folder) {
    for (const char* pattern : {"*.v", "*.sv"}) {
      for (const auto& name : expand_wildcards(folder_ / folder, pattern, files_.type))
        put(item, (folder / name).string(), false, files_);
    }
  }

  void define(const Value& item) {
    const auto equals = item.text.find('=');
    const std::string name = item.text.substr(0, equals);
    const std::string body = equals == std::string::npos ? "1" : item.text.substr(equals + 1);
    if (identifier_rule().accepts(name) && is_macro_body(body)) {
      user_.defines[name] = body;
    } else {
      report_.error(item, Code::bad_text, item.shown() + " defines no macro",
                    "write NAME or NAME=VALUE");
    }
  }

  fs::path folder_;
  UserSource& user_;
  Report& report_;
  List files_;
  List include_dirs_{fs::file_type::directory};
  List data_;
  std::set<fs::path> lists_;
};

}  // namespace

void read_user_paths(const Value& source, const fs::path& folder, UserSource& user,
                     Report& report) {
  PathReader(folder, user, report).read(source);
}

bool is_macro_body(std::string_view text) {
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    if (!in_string && (rest.starts_with("/*") || rest.starts_with("(*"))) return false;
    if (rest[0] == '"') in_string = !in_string;
    if (in_string && rest[0] == '\\') ++at;
  }
  return !in_string && !trimmed(text).ends_with('\\') && printable(text) == text;
}

std::optional<Export> export_advice(const fs::path& file) {
  const std::string extension = lower_case(file.extension().string());
  const std::string then = "; then name that file. docs/other-languages.md shows how";
  if (extension == ".vhd" || extension == ".vhdl") {
    return Export{
        "VHDL",
        "export Verilog with `ghdl --synth --std=08 --out=verilog FILES -e TOP > top.v`" + then};
  }
  if (extension != ".py") return std::nullopt;
  return Export{
      "Python",
      "export Verilog from it: for Amaranth, write amaranth.back.verilog.convert(top, "
      "name=\"top\", "
      "ports=[...]) to top.v; for Migen and LiteX, call migen.fhdl.verilog.convert(top, ios, "
      "name=\"top\").write(\"top.v\")" +
          then};
}

}  // namespace tfpgen::config
