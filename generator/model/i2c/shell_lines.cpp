#include "model/i2c/shell_lines.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace tfpgen::model {
namespace {

constexpr std::string_view name_characters =
    "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr std::size_t most_expanded_bytes = std::size_t{1} << 20;

std::size_t name_length(std::string_view text) {
  return std::min(text.find_first_not_of(name_characters), text.size());
}

bool is_assignment(std::string_view word) {
  const std::size_t length = name_length(word);
  return length > 0 && word.substr(length).starts_with('=');
}

class Splitter {
 public:
  explicit Splitter(std::string_view text) : rest_(text) {}

  std::vector<ShellCommand> run() {
    while (!rest_.empty()) step();
    end_command();
    return std::move(commands_);
  }

 private:
  using Runs = ShellCommand::Runs;

  void step() {
    if (take("\\\n")) {
      ++line_;
    } else if (take("\n")) {
      // A line that ends in || or | goes on.
      if (!command_.words.empty() || !word_.empty()) end_command();
      ++line_;
    } else if (take(";") || take("&&")) {
      end_command();
    } else if (take("||")) {
      end_command(Runs::on_failure);
    } else if (take("|")) {
      end_command(Runs::in_pipe);
    } else if (take(" ") || take("\t")) {
      end_word();
    } else if (word_.empty() && take("#")) {
      rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
    } else if (rest_.starts_with('>') || rest_.starts_with("&>")) {
      begin_redirection();
    } else {
      extend_word();
    }
  }

  void begin_redirection() {
    if (word_ == "1" || word_ == "2") word_.clear();
    end_word();
    rest_.remove_prefix(std::min(rest_.find_first_not_of(">&"), rest_.size()));
    drops_word_ = true;
  }

  // A quote with no partner on its line stays in the word, where it is reported.
  void extend_word() {
    if (command_.words.empty() && word_.empty()) command_.line = line_;
    const char first = rest_.front();
    const bool is_quote = first == '"' || first == '\'';
    const std::size_t end = is_quote ? rest_.find_first_of(std::string{first, '\n'}, 1) : 0;
    if (is_quote && end != std::string_view::npos && rest_[end] == first) {
      std::string_view quoted = rest_.substr(1, end - 1);
      if (first == '\'') word_ += std::exchange(quoted, {});
      while (!quoted.empty()) word_ += take_expanded(quoted);
      rest_.remove_prefix(end + 1);
      return;
    }
    if (rest_.starts_with("<<")) command_.beyond_us = "<<";
    for (const char c : take_expanded(rest_)) {
      if (c == ' ' && !is_assignment(word_)) {
        end_word();
      } else {
        word_ += c;
      }
    }
  }

  // One character, or the value of $NAME, ${NAME} or ${NAME:-DEFAULT}.
  std::string take_expanded(std::string_view& text) {
    if (text.starts_with("$(") || text.starts_with('`'))
      command_.beyond_us = text.starts_with('`') ? "`" : "$(";
    if (text.starts_with('$') && expanded_bytes_ < most_expanded_bytes) {
      const bool braced = text.starts_with("${");
      const std::string_view inner = text.substr(braced ? 2 : 1);
      const std::string name(inner.substr(0, name_length(inner)));
      const std::string_view after = inner.substr(name.size());
      const std::size_t close = braced ? after.find_first_of("}\n${") : 0;
      const bool is_closed = !braced || (close != std::string_view::npos && after[close] == '}');
      const bool has_default = braced && is_closed && after.starts_with(":-");
      const auto value = variables_.find(name);
      if (has_default || (value != variables_.end() && is_closed && close == 0)) {
        text = after.substr(braced ? close + 1 : 0);
        if (value == variables_.end()) return std::string(after.substr(2, close - 2));
        expanded_bytes_ += value->second.size();
        return value->second;
      }
    }
    const char first = text.front();
    text.remove_prefix(1);
    return {first};
  }

  bool take(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }

  void end_word() {
    if (word_.empty()) return;
    std::string word = std::exchange(word_, {});
    if (std::exchange(drops_word_, false)) return;
    // A group after || is one command's worth of what to do on failure.
    if (command_.words.empty() && command_.runs == Runs::on_failure &&
        (word == "{" || word == "}")) {
      in_failure_group_ = word == "{";
      if (!in_failure_group_) command_.runs = Runs::always;
      return;
    }
    command_.words.push_back(std::move(word));
  }

  void end_command(Runs next = Runs::always) {
    end_word();
    drops_word_ = false;
    ShellCommand command =
        std::exchange(command_, {.runs = in_failure_group_ ? Runs::on_failure : next});
    if (!command.words.empty() && !keeps_variables(command))
      commands_.push_back(std::move(command));
  }

  bool keeps_variables(const ShellCommand& command) {
    if (!command.beyond_us.empty() || command.runs != Runs::always) return false;
    std::vector<std::string> words = command.words;
    if (words.size() == 3 && words[0] == "setenv") words = {words[1] + "=" + words[2]};
    if (words[0] == "export" || words[0] == "readonly") {
      std::erase_if(words, [](const std::string& word) { return !is_assignment(word); });
    }
    if (!std::ranges::all_of(words, is_assignment)) return false;
    for (const std::string& word : words)
      variables_[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
    return true;
  }

  std::string_view rest_;
  int line_ = 1;
  std::string word_;
  bool drops_word_ = false;
  bool in_failure_group_ = false;
  ShellCommand command_;
  std::vector<ShellCommand> commands_;
  std::map<std::string, std::string> variables_;
  std::size_t expanded_bytes_ = 0;
};

}  // namespace

std::vector<ShellCommand> split_commands(std::string_view text) { return Splitter(text).run(); }

}  // namespace tfpgen::model
