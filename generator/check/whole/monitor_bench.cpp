#include "check/whole/monitor_bench.hpp"

#include <fmt/core.h>

#include <bit>

#include "check/listening.hpp"
#include "check/timing_text.hpp"
#include "check/whole/standard.hpp"
#include "model/link/looks.hpp"
#include "model/wording.hpp"
#include "support/text.hpp"

namespace tfpgen::check::whole {
namespace {

constexpr int longest_line = 2 * model::FrameAssembler::max_side;
constexpr int most_skew_bits = 2;  // DVI allows a transmitter a fifth of a pixel

// The names of the data lanes for which `test` holds.
template <typename Test>
std::string lanes_where(const Test& test) {
  std::vector<std::string> names;
  for (int lane = 0; lane < model::data_lanes; ++lane) {
    if (test(lane)) names.push_back(model::lane_name(lane));
  }
  return join(names, ", ");
}

}  // namespace

void MonitorBench::on_wires(unsigned wires) {
  const unsigned changed = wires ^ std::exchange(wires_, wires);
  const LaneSampler::Event event = sampler_.feed(now(), wires & 0xF);
  const unsigned equal = ~(wires ^ wires >> 4) & (changed | changed >> 4) & 0xF;
  if (equal == 0 && event != LaneSampler::Event::trouble) {
    if (event == LaneSampler::Event::word && now() >= calm_at_) on_word();
  } else if (now() >= calm_at_) {
    calm_at_ = now() + 2 * sim::microsecond;
    lose_link(
        equal == 0
            ? sampler_.trouble()
            : fmt::format("the pair of {} is not complementary",
                          model::lane_name(std::countr_zero(equal))) +
                  labelled(
                      "help",
                      R"(if a differential pad makes the negative wire, write "tmds_n": false)"));
  }
}

void MonitorBench::on_word() {
  for (int lane = 0; lane < model::data_lanes; ++lane) samples_[lane].push(sampler_.word()[lane]);
  if (aligner_.push(sampler_.word())) {
    const model::Symbols& sent = aligner_.symbols();
    const model::Symbols symbols = hdmi_.push(sent);
    if (hdmi_.heard().muted) wait_until(now() + 1);
    // A crossed pair looks like a preamble, which the sink would hide.
    if (const auto lane = audit_.push(model::decode_control(sent[0]) ? sent : symbols)) {
      return lose_link(fmt::format("{} and {} disagree about where the blanking is",
                                   model::lane_name(0), model::lane_name(*lane)));
    }
    if (model::decode_control(symbols[0])) words_without_blanking_ = 0;
    show(symbols);
  }
  if (++words_without_blanking_ < longest_line) return;
  words_without_blanking_ = 0;
  // Lanes that stand still are waiting, and no trouble.
  const bool moves = std::exchange(kept_at_blanking_, samples_[0].kept()) != samples_[0].kept();
  const std::string lost = lanes_where([&](int lane) { return !aligner_.has_boundary(lane); });
  if (lost.empty())
    return lose_link("the link goes on without blanking, or its words have slipped");
  if (moves)
    lose_link("no word boundary is found, since there is no run of control tokens on " + lost);
}

void MonitorBench::lose_link(const std::string& trouble) {
  lose(trouble);
  aligner_ = {};
  hdmi_ = model::hdmi::Sink();
  audit_ = {};
  words_without_blanking_ = 0;
}

model::Frame MonitorBench::as_seen(const model::Frame& frame) const {
  return as_on_tv(frame, hdmi_);
}

std::string MonitorBench::order_cause() const {
  using model::BitOrder;
  std::array<BitOrder, model::data_lanes> orders{};
  std::ranges::transform(samples_, orders.begin(), &model::LaneSample::order);
  const auto lanes_in = [&](BitOrder order) {
    return lanes_where([&](int lane) { return orders[lane] == order; });
  };
  if (const std::string lanes = lanes_in(BitOrder::reversed); !lanes.empty()) {
    return labelled("likely cause", "the bit order is reversed on " + lanes) +
           labelled("help", "send bit 0 of each symbol first");
  }
  const std::string lanes = lanes_in(BitOrder::pairs_swapped);
  if (lanes.empty()) return "";
  return labelled("likely cause",
                  "the bit order is wrong on " + lanes + ": neighbouring bits are swapped") +
         labelled(
             "help",
             "exchange the DDR cell's two inputs, or see if it takes the second one a clock late");
}

std::string MonitorBench::why_dark() const {
  if (const std::string still = sampler_.clock().stillness(now()); !still.empty()) {
    return fmt::format("{} {}", model::lane_name(model::clock_lane), still) +
           help_for_a_still_clock();
  }
  if (hdmi_.heard().muted) return "HDMI's general control packet mutes the link";
  std::string causes = sampler_.causes(now());
  if (hdmi_.is_hdmi()) {
    for (const model::hdmi::Finding& finding : hdmi_.findings().all()) {
      if (finding.rule <= model::hdmi::Rule::island_length)
        causes += labelled("note", finding.text);
    }
  } else if (causes.empty()) {
    causes = order_cause();
  }
  const std::string syncs =
      lanes_where([&](int lane) { return audit_.lane(lane).token_changes > 8; });
  if (causes.empty() && audit_.lane(0).token_changes == 0 && !syncs.empty())
    causes = labelled("likely cause", "the lanes are swapped: the syncs are on " + syncs +
                                          ", and belong on lane 0 (blue)");
  if (causes.empty() && trouble().starts_with(model::lane_name(0) + " and"))
    causes =
        labelled("likely cause",
                 "the lanes have different latencies, or one's serializer loads at another moment");
  if (!trouble().empty()) return trouble() + causes;
  return "the link has no whole frame" +
         (causes.empty() ? signal_causes(link_signals(), "on the link") : causes);
}

// Lane 0 has no fixed control bit to give it away, so it takes two signs.
std::string MonitorBench::crossing(const config::Mode& shown) const {
  const auto intended = intended_mode(design(), shown);
  const auto polarities = [](const config::Mode& mode) {
    return std::pair{mode.horizontal.sync_positive, mode.vertical.sync_positive};
  };
  const bool has_usual_syncs = intended ? polarities(shown) == polarities(*intended)
                                        : polarities(shown).first == polarities(shown).second;
  const bool blue = !has_usual_syncs && model::blue_looks_crossed(first_frame());
  const std::string lanes =
      lanes_where([&](int lane) { return lane == 0 ? blue : audit_.looks_crossed(lane); });
  if (lanes.empty()) return "";
  return "the control tokens and the colours are inverted on " + lanes +
         labelled("likely cause", "a crossed pair: its positive and negative wires are swapped") +
         labelled(
             "help",
             R"(swap them; if the board crosses them back, say so with ~ in "tmds_p" and "tmds_n")");
}

void MonitorBench::warn_of_symbols() {
  int worst = 0;
  std::int64_t odd = 0;
  for (int lane = 0; lane < model::data_lanes; ++lane) {
    worst = std::max(worst, audit_.lane(lane).worst_disparity);
    odd += audit_.lane(lane).odd_symbols;
  }
  if (worst > model::max_disparity) {
    warn("/source", Code::dc_balance,
         fmt::format("the DC balance is not DVI's on {}: the running disparity reaches {} bits, "
                     "and the standard's encoder keeps it within {}",
                     lanes_where([&](int lane) {
                       return audit_.lane(lane).worst_disparity > model::max_disparity;
                     }),
                     worst, model::max_disparity),
         "a short cable often works, but a long or AC-coupled one may not; look at the encoder's "
         "count");
  }
  if (odd != 0) {
    warn(
        "/source", Code::odd_symbols,
        fmt::format(
            "{}% of the pixels' symbols are ones that DVI's encoder never sends",
            decimal(100.0 * static_cast<double>(odd) / static_cast<double>(3 * audit_.pixels()),
                    3)),
        "a monitor decodes them as frame.png shows; if those colours are wrong, so is the encoder");
  }
  if (aligner_.skew_bits() > most_skew_bits) {
    warn("/source", Code::lane_skew,
         fmt::format("the data lanes are {} bits apart, and DVI allows a transmitter {}",
                     aligner_.skew_bits(), most_skew_bits),
         "a monitor takes 6, with the cable's share; load the three serializers together");
  }
  if (hdmi_.is_hdmi() && !design().config.has_hdmi()) {
    warn("/source", Code::hdmi_link,
         "the link has HDMI's guard bands, which a DVI-only monitor takes for pixels",
         R"(if that is meant, write "link": "hdmi", and the check holds it to every rule)");
  }
}

std::string MonitorBench::judge(const std::optional<config::Mode>& shown) {
  if (!shown) return "a monitor shows nothing: " + why_dark();
  if (const std::string cause = hdmi_.is_hdmi() ? "" : order_cause(); !cause.empty())
    return "a monitor shows the wrong colours" + cause;
  if (std::string fault = crossing(*shown); !fault.empty()) return fault;
  warn_of_symbols();
  const config::Config& config = design().config;
  return listen(hdmi_, shown, first_frame(), expectation_of(config), config, screen());
}

}  // namespace tfpgen::check::whole
