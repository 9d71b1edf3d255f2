#include "source/verilog/outline.hpp"

#include <algorithm>
#include <unordered_map>

namespace tfpgen::verilog {
namespace {

bool is_direction(const Token& token) { return token.is_any({"input", "output", "inout"}); }
bool is_constant(const Token& token) {
  return token.is_any({"parameter", "localparam", "typedef"});
}
bool is_net(const Token& token) { return token.is_any({"wire", "reg", "logic", "integer"}); }

// "[keyword] [type] name [ranges] [= value]". With neither keyword nor type it is like `previous`.
std::optional<Declaration> declaration_of(Tokens item, const Declaration& previous) {
  Declaration declared{.keyword = previous.keyword, .type = previous.type};
  const std::size_t equals = find_outside_brackets(item, 0, {"="});
  if (equals < item.size()) declared.value = item.subspan(equals + 1);
  item = item.first(equals);

  std::optional<std::size_t> name;
  for (std::size_t at = 0; at < item.size(); ++at) {
    if (item[at].is_any({"[", "{"})) {
      at += enclosed(item, at).size() + 1;
    } else if (item[at].is_any({";", "("}) || (at > 0 && is_direction(item[at]))) {
      return std::nullopt;
    } else if (item[at].is_name()) {
      name = at;
    }
  }
  if (!name || is_direction(item[*name]) || is_net(item[*name])) return std::nullopt;
  declared.name = item[*name];
  declared.is_array = *name + 1 < item.size();
  if (*name == 0) return declared;
  declared.type = item.first(*name);
  if (is_direction(item[0]) || is_constant(item[0])) {
    declared.keyword = item[0].text;
    declared.type = declared.type.subspan(1);
  }
  return declared;
}

class ScopeReader {
 public:
  explicit ScopeReader(Scope& scope) : scope_(scope) {}

  // From just after the module's name. Returns the body.
  Tokens read_header(Tokens rest) {
    while (!rest.empty() && rest[0].is("import")) rest = rest.subspan(read_statement(rest));
    if (rest.size() > 1 && rest[0].is("#") && rest[1].is("(")) {
      read_list(rest, 1, "parameter", scope_.constants);
    }
    if (!rest.empty() && rest[0].is("(")) read_list(rest, 0, "", scope_.ports);
    for (Declaration& port : scope_.ports) ports_.emplace(port.name.text, &port);
    if (rest.empty() || !rest[0].is(";")) cannot_read(rest.empty() ? scope_.name : rest[0]);
    return rest;
  }

  // Declarations inside blocks, functions and tasks are their own.
  void read_body(Tokens body) {
    int depth = 0;
    for (std::size_t at = 0; at < body.size(); ++at) {
      const Token& token = body[at];
      if (!token.is_name()) continue;
      if (token.is_any({"begin", "function", "task"})) {
        ++depth;
      } else if (token.is_any({"end", "endfunction", "endtask"})) {
        depth = std::max(0, depth - 1);
      } else if (depth == 0 && (is_direction(token) || is_constant(token) || is_net(token) ||
                                token.is("import"))) {
        at += read_statement(body.subspan(at)) - 1;
      }
    }
  }

 private:
  void cannot_read(const Token& token) {
    if (!scope_.unreadable) scope_.unreadable = token;
  }

  // Takes the list in the brackets at `open` off the front of `rest`.
  void read_list(Tokens& rest, std::size_t open, std::string_view keyword,
                 std::vector<Declaration>& list) {
    const Tokens inside = enclosed(rest, open);
    Declaration previous{.keyword = keyword};
    for (const Tokens item : split_at_commas(inside)) {
      if (const auto declared = declaration_of(item, previous)) {
        list.push_back(previous = *declared);
      } else {
        cannot_read(item.empty() ? rest[open] : item[0]);
      }
    }
    rest = rest.subspan(std::min(open + inside.size() + 2, rest.size()));
  }

  // Returns how many tokens it has.
  std::size_t read_statement(Tokens rest) {
    const std::size_t end = find_outside_brackets(rest, 0, {";"});
    Declaration previous;
    for (Tokens item : split_at_commas(rest.first(end))) {
      if (rest[0].is("import")) {
        if (item.size() >= 3) scope_.imported_packages.push_back(item[item.size() - 3].text);
      } else if (const auto declared = declaration_of(item, previous)) {
        previous = *declared;
        is_constant(rest[0]) ? scope_.constants.push_back(previous) : complete_port(previous);
      } else if (is_direction(rest[0])) {
        cannot_read(rest[0]);
      }
    }
    return std::min(end + 1, rest.size());
  }

  // In the older style a port is listed, then given a direction, and perhaps then a type.
  void complete_port(const Declaration& declared) {
    const auto found = ports_.find(declared.name.text);
    if (found == ports_.end()) return;
    Declaration& port = *found->second;
    if (!declared.keyword.empty()) {
      port.keyword = declared.keyword;
      port.name = declared.name;
    }
    if (port.type.empty()) port.type = declared.type;
    port.is_array = port.is_array || declared.is_array;
  }

  Scope& scope_;
  std::unordered_map<std::string_view, Declaration*> ports_;
};

// `tokens` run from "module" or "package" to just before the matching end.
Scope scope_of(Tokens tokens) {
  const std::size_t name = tokens.size() > 2 && tokens[1].is_any({"automatic", "static"}) ? 2 : 1;
  Scope scope{.name = tokens[name], .tokens = tokens};
  ScopeReader reader(scope);
  reader.read_body(reader.read_header(tokens.subspan(name + 1)));
  return scope;
}

bool starts_scope(const Token& token) {
  return token.is_name() && token.is_any({"module", "macromodule", "package"});
}

}  // namespace

Outline outline_of(Tokens tokens) {
  Outline outline;
  while (!tokens.empty()) {
    const auto start = std::ranges::find_if(tokens, starts_scope);
    ScopeReader(outline.outside).read_body({tokens.begin(), start});
    if (tokens.end() - start < 2) break;
    // A missing end is for the tools to report.
    const auto end = std::find_if(start + 2, tokens.end(), [](const Token& token) {
      return token.is_name() && token.is_any({"endmodule", "endpackage", "module"});
    });
    (start->is("package") ? outline.packages : outline.modules).push_back(scope_of({start, end}));
    tokens = {end, tokens.end()};
  }
  return outline;
}

}  // namespace tfpgen::verilog
