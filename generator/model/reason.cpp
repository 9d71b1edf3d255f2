#include "model/reason.hpp"

namespace tfpgen::model {

std::string to_text(const std::vector<Reason>& reasons) {
  std::string text;
  for (const Reason& reason : reasons) text += reason.text + "\n  help: " + reason.remedy + "\n";
  return text;
}

}  // namespace tfpgen::model
