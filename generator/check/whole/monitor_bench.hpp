#pragma once

#include "check/whole/bench.hpp"
#include "check/whole/lane_sampler.hpp"
#include "model/hdmi/sink.hpp"
#include "model/link/bit_order.hpp"
#include "model/link/symbol_audit.hpp"
#include "model/link/word_aligner.hpp"

namespace tfpgen::check::whole {

// A monitor on a top's four pairs.
class MonitorBench final : public Bench {
 public:
  MonitorBench(const Setup& setup, Outcome& outcome)
      : Bench(setup, outcome), plus_(pin("tmds_p")), minus_(pin("tmds_n")) {}

  void evaluate() {
    simulation().evaluate();
    const unsigned wires = *plus_ | (minus_ != nullptr ? *minus_ : *plus_ ^ 0xF) << 4;
    if (wires != wires_) on_wires(wires);
  }

 private:
  void on_wires(unsigned wires);
  void on_word();
  void lose_link(const std::string& trouble);

  std::string judge(const std::optional<config::Mode>& shown) override;
  void before_first_frame() override { hdmi_.forget(); }
  void on_first_frame() override { audit_ = {}; }
  [[nodiscard]] model::Frame as_seen(const model::Frame& frame) const override;
  [[nodiscard]] std::string why_dark() const;
  [[nodiscard]] std::string order_cause() const;
  [[nodiscard]] std::string crossing(const config::Mode& shown) const;
  void warn_of_symbols();

  const std::uint32_t* plus_;
  const std::uint32_t* minus_;  // null if the pads make it
  unsigned wires_ = 0;
  // Trouble on the wires may come at every edge, so it is told only so often.
  sim::Time calm_at_ = 0;

  LaneSampler sampler_;
  std::array<model::LaneSample, model::data_lanes> samples_;
  model::WordAligner aligner_;
  model::hdmi::Sink hdmi_;
  model::SymbolAudit audit_;
  std::uint64_t kept_at_blanking_ = 0;  // of lane 0's sample
  int words_without_blanking_ = 0;
};

}  // namespace tfpgen::check::whole
