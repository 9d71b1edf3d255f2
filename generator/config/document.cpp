#include "config/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <nlohmann/json.hpp>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace tfpgen::config {
namespace {

using Json = nlohmann::json;
using Kind = Value::Kind;

struct Fault {
  Code code;
  std::string message;
  std::string help;
  std::optional<std::size_t> offset;
};

// The offset after the string that opens at `at`.
std::size_t string_end(std::string_view text, std::size_t at) {
  for (++at; at < text.size() && text[at] != '"'; ++at) {
    if (text[at] == '\\') ++at;
  }
  return at + 1;
}

// The offset after the comment that opens at `at`; `at` if none does, or if it never closes.
std::size_t comment_end(std::string_view text, std::size_t at) {
  const auto rest = text.substr(at);
  if (rest.starts_with("//") || rest.starts_with('#')) {
    return std::min(text.find_first_of("\r\n", at), text.size());
  }
  const auto close = rest.starts_with("/*") ? text.find("*/", at + 2) : std::string_view::npos;
  return close == std::string_view::npos ? at : close + 2;
}

// Turns comments and trailing commas into spaces, so that every offset stays true.
std::optional<Fault> blank_extensions(std::string& text) {
  std::size_t comma = std::string::npos;  // the last token, if it is a comma after a value
  char previous = '[';
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (const auto end = comment_end(text, at); end != at) {
      text.replace(at, end - at, end - at, ' ');
      at = end;
      continue;
    }
    if (text.compare(at, 2, "/*") == 0) {
      return Fault{Code::syntax, "this comment never ends", "close it with */", at};
    }
    // The JSON parser would take it for the end of the file.
    if (c == '\0') return Fault{Code::syntax, "there is a zero byte", "save it as UTF-8 text", at};
    if (!trimmed({&c, 1}).empty()) {
      if ((c == '}' || c == ']') && comma != std::string::npos) text[comma] = ' ';
      comma = c == ',' && std::strchr("[{,:", previous) == nullptr ? at : std::string::npos;
      previous = c;
    }
    at = c == '"' ? string_end(text, at) : at + 1;
  }
  return std::nullopt;
}

std::string line_and_column(std::string_view text, std::size_t offset) {
  const auto before = replace_all(replace_all(text.substr(0, offset), "\r\n", "\n"), "\r", "\n");
  const auto line = before.substr(before.rfind('\n') + 1);
  const auto characters = count_characters(line);
  return fmt::format("line {}, column {}", std::ranges::count(before, '\n') + 1, characters + 1);
}

// The library's explanation, without its position and its copy of the input.
std::string reason(const std::string& what) {
  const auto dash = what.find(" - ");
  if (what.find("number overflow") != std::string::npos || dash == std::string::npos) {
    return "this number is too large";
  }
  const std::string text = what.substr(dash + 3);
  return printable(text.substr(0, text.find("; last read")));
}

std::string advice(const std::string& why) {
  const auto says = [&](const char* part) { return why.find(part) != std::string::npos; };
  if (says("UTF-8")) return "save the file as UTF-8 or UTF-16";
  if (says("control character")) return "close the text on the same line, and put no tab in it";
  if (says("backslash") || says("\\u")) return R"(write a backslash as \\, or use / in paths)";
  if (says("invalid string")) return "close the text with a double quote on the same line";
  if (says("invalid")) return R"(put keys, words and hex numbers in straight double quotes: "so")";
  return "look for a missing or extra comma, colon, quote or bracket here or just before";
}

class TreeBuilder : public Json::json_sax_t {
 public:
  explicit TreeBuilder(std::string file) : file_(std::move(file)) {}

  bool null() override { return add(Kind::null, ""); }
  bool boolean(bool value) override { return add(Kind::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t n) override { return add(Kind::number, std::to_string(n)); }
  bool number_unsigned(std::uint64_t n) override { return add(Kind::number, std::to_string(n)); }
  bool number_float(double /*n*/, const std::string& as) override { return add(Kind::number, as); }
  bool string(std::string& text) override { return add(Kind::text, text); }
  bool binary(Json::binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::list); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(std::string& text) override {
    key_ = text;
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const Json::exception& error) override {
    const std::string why = reason(error.what());
    fault_ = {Code::syntax, "this is not JSON: " + why, advice(why), position - 1};
    return false;
  }

  Value take_root() { return std::move(root_); }
  [[nodiscard]] const Fault& fault() const { return fault_; }

 private:
  bool add(Kind kind, const std::string& text) {
    if (++count_ > max_values) {
      return refuse(Code::too_many_values, fmt::format("it has more than {} values", max_values));
    }
    Value value{.kind = kind, .file = file_, .text = text};
    if (open_.empty()) {
      root_ = std::move(value);
      return true;
    }
    Value& parent = *open_.back();
    const bool member = parent.kind == Kind::object;
    if (member) value.key = key_;
    value.pointer =
        child_pointer(parent.pointer, member ? key_ : std::to_string(parent.children.size()));
    parent.children.push_back(std::move(value));
    return true;
  }

  bool open(Kind kind) {
    if (open_.size() == max_nesting) {
      return refuse(Code::too_deep, fmt::format("it nests more than {} levels deep", max_nesting));
    }
    if (!add(kind, "")) return false;
    open_.push_back(open_.empty() ? &root_ : &open_.back()->children.back());
    return true;
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  bool refuse(Code code, std::string message) {
    fault_ = {code, std::move(message), "check that this is the file you meant"};
    return false;
  }

  std::string file_;
  Value root_;
  std::vector<Value*> open_;  // only the last one grows, so these stay valid
  std::string key_;
  std::size_t count_ = 0;
  Fault fault_;
};

// A modeline pasted from `cvt` has quotes of its own, which end the JSON text early.
Fault with_modeline_advice(Fault fault, std::string_view text) {
  const auto before = text.substr(0, fault.offset.value_or(0) + 1);
  if (lower_case(before.substr(before.rfind('\n') + 1)).find("modeline \"") != std::string::npos) {
    fault.help = R"(leave out the modeline's name, or write its quotes as \")";
  }
  return fault;
}

std::optional<Fault> parse_object(std::string text, const std::string& file, Value& root) {
  if (auto fault = blank_extensions(text)) return fault;
  if (trimmed(text).empty()) {
    return Fault{Code::empty_file, "it is empty", "write a JSON object; {} is the smallest"};
  }
  TreeBuilder builder(file);
  if (!Json::sax_parse(text, &builder)) return with_modeline_advice(builder.fault(), text);
  root = builder.take_root();
  if (root.kind == Kind::object) return std::nullopt;
  return Fault{Code::wrong_type, fmt::format("it holds {}, not an object", root.shown()),
               R"(write {"key": value, ...})"};
}

}  // namespace

std::optional<Value> parse_document(std::string_view bytes, const std::string& file,
                                    Report& report) {
  Value root{.file = printable(file)};
  if (bytes.size() > max_file_bytes) {
    report.error(root, Code::file_too_large,
                 fmt::format("it is larger than the limit of {} bytes", max_file_bytes),
                 "check that this is the file you meant");
    return std::nullopt;
  }
  const auto text = to_utf8(bytes);
  if (!text) {
    report.error(root, Code::bad_encoding, "it is neither UTF-8 nor whole UTF-16",
                 "save it as UTF-8 text");
    return std::nullopt;
  }
  const auto fault = parse_object(*text, printable(file), root);
  if (!fault) return root;
  if (fault->offset) root.pointer = line_and_column(*text, *fault->offset);
  report.error(root, fault->code, fault->message, fault->help);
  return std::nullopt;
}

std::optional<Value> load_document(const std::filesystem::path& file, Report& report) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"),
                                                               &std::fclose);
  std::string bytes(max_file_bytes + 1, '\0');
  if (stream) bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stream.get()));
  if (!stream || std::ferror(stream.get()) != 0) {
    const std::string why = std::strerror(errno);
    report.error({.file = printable(file.string())}, Code::cannot_read, "cannot read it: " + why,
                 "give the path of a JSON file that you may read");
    return std::nullopt;
  }
  return parse_document(bytes, file.string(), report);
}

}  // namespace tfpgen::config
