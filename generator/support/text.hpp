#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tfpgen {

std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
std::string_view trimmed(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
std::vector<std::string> words(std::string_view text);
std::string join(const std::vector<std::string>& items, std::string_view separator);
// In Verilog: "{a, b}", or the one part as it is.
std::string concatenation(const std::vector<std::string>& parts);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

// At most `places` decimals, without trailing zeros.
std::string decimal(double value, int places);

// One line that is safe in a terminal or a comment: control characters become escapes.
std::string printable(std::string_view text);

// For a message: in quotes, printable, and cut short if it is long.
std::string in_quotes(std::string_view text);

// One word to a POSIX shell, for commands that we print or put in a Makefile.
std::string shell_word(std::string_view text);

// The candidate that `text` is most likely a misspelling of, if any is close.
std::optional<std::string> nearest_spelling(std::string_view text,
                                            const std::vector<std::string>& candidates);

}  // namespace tfpgen
