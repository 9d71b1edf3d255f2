#include "model/i2c/shell_lines.hpp"

#include <algorithm>
#include <utility>

namespace tfpgen::model {
namespace {

class Splitter {
 public:
  explicit Splitter(std::string_view text) : rest_(text) {}

  std::vector<ShellCommand> run() {
    take("\xEF\xBB\xBF");
    while (!rest_.empty()) step();
    end_command();
    return std::move(commands_);
  }

 private:
  void step() {
    if (take("\\\r\n") || take("\\\n")) {
      ++line_;
    } else if (take("\r\n") || take("\n") || take("\r")) {
      end_command();
      ++line_;
    } else if (take(";") || take("&&")) {
      end_command();
    } else if (take(" ") || take("\t") || take("\xC2\xA0")) {  // web pages give no-break spaces
      end_word();
    } else if (word_.empty() && take("#")) {
      rest_.remove_prefix(line_length());
    } else {
      extend_word();
    }
  }

  // A quote with no partner on its line stays in the word, where it is reported.
  void extend_word() {
    if (command_.words.empty() && word_.empty()) command_.line = line_;
    const char first = rest_.front();
    if (first == '"' || first == '\'') {
      const std::size_t end = rest_.find_first_of(std::string{first, '\r', '\n'}, 1);
      if (end != std::string_view::npos && rest_[end] == first) {
        word_ += rest_.substr(1, end - 1);
        rest_.remove_prefix(end + 1);
        return;
      }
    }
    word_ += first;
    rest_.remove_prefix(1);
  }

  [[nodiscard]] std::size_t line_length() const {
    return std::min(rest_.find_first_of("\r\n"), rest_.size());
  }

  bool take(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }

  void end_word() {
    if (!word_.empty()) command_.words.push_back(std::exchange(word_, {}));
  }

  void end_command() {
    end_word();
    if (!command_.words.empty()) commands_.push_back(std::exchange(command_, {}));
  }

  std::string_view rest_;
  int line_ = 1;
  std::string word_;
  ShellCommand command_;
  std::vector<ShellCommand> commands_;
};

}  // namespace

std::vector<ShellCommand> split_commands(std::string_view text) { return Splitter(text).run(); }

}  // namespace tfpgen::model
