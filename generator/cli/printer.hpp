#pragma once

#include "pipeline/listener.hpp"

namespace tfpgen::cli {

// Results go to standard output, and progress and warnings to standard error.
class Printer : public pipeline::Listener {
 public:
  bool quiet = false;  // no progress and no summary

  void on_progress(std::string_view step) override;
  void on_warnings(std::string_view text) override;
  void on_guesses(const std::vector<chip::Fact>& guesses) override;
  void on_i2c_read(std::string_view line) override;
  void on_summary(const pipeline::Summary& summary) override;
  void on_link_summary(const check::Result& result, const fs::path& folder) override;
  void on_loading(std::string_view effect) override;
};

}  // namespace tfpgen::cli
