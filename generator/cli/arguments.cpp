#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <regex>

#include "cli/commands.hpp"
#include "cli/printer.hpp"
#include "plan/catalog.hpp"
#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::cli {
namespace {

CLI::Validator whole_number(std::int64_t least, std::int64_t most) {
  const auto judge = [=](const std::string& text) {
    std::int64_t value = 0;
    const bool fits = CLI::detail::lexical_cast(text, value) && value >= least && value <= most;
    return fits ? ""
                : fmt::format("{} is not a whole number from {} to {}", in_quotes(text), least,
                              most);
  };
  return {judge, ""};
}

// An unset shell variable must not mean the current folder.
CLI::Validator not_empty() {
  return {[](const std::string& text) { return text.empty() ? "the path is empty" : ""; }, ""};
}

check::Press press_of(const std::string& text) {
  std::smatch parts;
  if (text.size() < 32 &&
      std::regex_match(text, parts, std::regex(R"((\d{1,7})@(\d{1,7})(?:-(\d{1,7}))?)"))) {
    const check::Press press{std::stoi(parts[1]), std::stoi(parts[2]),
                             std::stoi(parts[parts[3].matched ? 3 : 2])};
    if (press.first <= press.last) return press;
  }
  throw CLI::ValidationError(
      "--press", in_quotes(text) + " is not a button and its frames, such as 0@5 or 1@10-20");
}

class Arguments {
 public:
  Arguments() {
    app_.set_version_flag("--version", "tfpgen " TFPGEN_VERSION);
    app_.require_subcommand(1);
    app_.footer(
        "Start with:\n  tfpgen init demo.json --board icebreaker\n  tfpgen build demo.json\n\n"
        "Exit status: 0 success, 1 a check found a mismatch, 2 bad input,\n"
        "3 a tool is missing or failed, 4 timing not met.");
    add_init();
    design_command("generate", "Write the Verilog, constraints and scripts; needs no other tool",
                   [this] { pipeline::generate(paths_, printer_); });
    add_check();
    add_build();
    add_regress();
    add_program();
    add_list();
    command("schema", "Print the JSON Schema of a config or a board file",
            [this] {
              fmt::print("{}\n",
                         trimmed(schema_ == "board" ? config::board_schema(plan::catalog())
                                                    : config::config_schema(plan::catalog())));
              return ExitCode::success;
            })
        ->add_option("KIND", schema_, "Which schema")
        ->check(CLI::IsMember({"config", "board"}));
    command("doctor", "Show the tools found, their versions, and how to get the rest", doctor);
  }

  ExitCode run(int argc, const char* const* argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      if (error.get_exit_code() != 0) refuse(error, argc > 1 ? argv[1] : "");
      app_.exit(error);
      return ExitCode::success;
    }
    return actions_.at(app_.get_subcommands().front()->get_name())();
  }

 private:
  using Action = std::function<ExitCode()>;

  [[noreturn]] void refuse(const CLI::ParseError& error, const std::string& first) const {
    if (first.empty()) throw Failure(ExitCode::bad_input, app_.help());
    if (actions_.contains(first)) {
      fail({"", "", Code::bad_arguments, printable(error.what()),
            "see `tfpgen " + first + " --help`"});
    }
    std::vector<std::string> names;
    for (const auto& entry : actions_) names.push_back(entry.first);
    const auto nearest = nearest_spelling(first, names);
    fail({"", "", Code::bad_arguments, in_quotes(first) + " is not a command",
          nearest ? "did you mean `tfpgen " + *nearest + "`?" : "use one of " + join(names, ", ")});
  }

  CLI::App* command(const std::string& name, const std::string& description, Action action) {
    actions_[name] = std::move(action);
    return app_.add_subcommand(name, description)->footer("");
  }

  // A step fails by throwing.
  CLI::App* design_command(const std::string& name, const std::string& description,
                           std::function<void()> step) {
    auto* sub = command(name, description, [step = std::move(step)] {
      step();
      return ExitCode::success;
    });
    sub->add_option("CONFIG", paths_.config, "The JSON description")->required()->type_name("");
    sub->add_option("-o,--output", paths_.output, "The output folder; out/<name> by default")
        ->type_name("DIR")
        ->check(not_empty());
    sub->add_flag("-q,--quiet", printer_.quiet, "Print no progress and no summary");
    return sub;
  }

  void add_init() {
    auto* sub = command("init", "Write a starter config; never overwrites",
                        [this] { return cli::init(init_); });
    sub->option_defaults()->always_capture_default();
    sub->add_option("FILE", init_.file, "Where to write it");
    sub->add_option("--part", init_.part, "A name from `tfpgen list parts`");
    sub->add_option("--board", init_.board,
                    "A name from `tfpgen list boards`, a board file, or none; by default "
                    "icebreaker, or ulx3s-85f for a receiver");
    sub->add_option("--mode", init_.mode,
                    "A name from `tfpgen list modes`, or a modeline; by default 640x480@60, or "
                    "what the design sends");
    auto* from = sub->add_option("--from", init_.from,
                                 "Fit the config to the Verilog in these files or folders")
                     ->type_name("PATH")
                     ->default_str("")
                     ->check(not_empty());
    sub->add_option("--top", init_.top, "The module that makes the picture, if there is a doubt")
        ->type_name("MODULE")
        ->needs(from);
  }

  void run_check() {
    if (link_) return pipeline::check_link(*link_, paths_, check_.options, printer_);
    pipeline::check(paths_, check_, printer_);
  }

  void add_check() {
    auto* sub =
        design_command("check", "Generate, simulate, compare bit for bit and write frame.png",
                       [this] { run_check(); });
    auto& options = check_.options;
    sub->add_option("--image", options.image, "Send this picture through the core")
        ->type_name("IN.png")
        ->check(not_empty());
    sub->add_option("--i2c", options.i2c_script, "Play these I2C commands, or load this i2cdump")
        ->type_name("SCRIPT")
        ->check(not_empty());
    sub->add_option("--frames", options.frames,
                    "Decode this many frames; for your design, also into animation.png")
        ->check(whole_number(1, 10000));
    sub->add_option("--skip", options.skip, "Let this many frames of your design pass first")
        ->type_name("N")
        ->check(whole_number(0, 1000000));
    sub->add_option_function<std::vector<std::string>>(
           "--press",
           [&options](const std::vector<std::string>& texts) {
             for (const auto& text : texts) options.presses.push_back(press_of(text));
           },
           "Hold button B, from 0, during those frames, from 1; repeats")
        ->type_name("B@FIRST[-LAST]")
        ->allow_extra_args(false);
    sub->add_option_function<std::string>(
           "--level",
           [&options](const std::string& name) {
             for (const auto level : {check::Level::netlist, check::Level::bitstream}) {
               if (name == check::level_name(level)) options.level = level;
             }
           },
           "What to simulate; rtl by default")
        ->check(CLI::IsMember({"rtl", "netlist", "bitstream"}));
    sub->add_option("--rtl", check_.rtl, "Check the Verilog already in this output folder")
        ->type_name("DIR")
        ->check(not_empty());
    sub->add_option("--seed", options.seed, "Seed of the random stimulus")
        ->check(whole_number(0, 0xFFFFFFFF));
    sub->add_option("--skew", options.host_skew_ps, "Make a host's data this many picoseconds late")
        ->check(whole_number(-20000, 20000));
    sub->add_option("--host-setup", options.host_setup_ps,
                    "For how long a host's data is valid before its clock's edge; by default, as "
                    "the datasheet asks")
        ->type_name("PS")
        ->check(whole_number(-20000, 20000));
    sub->add_option("--host-hold", options.host_hold_ps, "Likewise, after that edge")
        ->type_name("PS")
        ->check(whole_number(-20000, 20000));
    sub->add_option("--jitter", options.jitter_ps,
                    "Shake the edges at a receiver's serial pins, peak to peak")
        ->type_name("PS");
    sub->add_flag("--trace", options.trace,
                  "Write trace.vcd, with the waves around the first mismatch");
    sub->add_option("--link", link_,
                    "Play this transmitter into CONFIG, a receiver; into out/link by default")
        ->type_name("TX.json")
        ->check(not_empty())
        ->excludes("--i2c", "--level", "--rtl", "--skew", "--host-setup", "--host-hold", "--skip",
                   "--press");
  }

  void add_build() {
    auto* sub =
        design_command("build", "Generate, check, and make the bitstream with Yosys and nextpnr",
                       [this] { pipeline::build(paths_, build_, printer_); });
    add_build_options(*sub, build_, "Skip the simulation");
  }

  static void add_build_options(CLI::App& sub, pipeline::BuildRequest& request,
                                const std::string& no_check) {
    sub.add_flag("--no-check", request.no_check, no_check);
    sub.add_option("--pnr-seed", request.seed, "Place with this seed alone, not 1 to 10 in turn")
        ->type_name("N")
        ->check(whole_number(1, 1000000));
  }

  void add_program() {
    auto* sub = design_command(
        "program", "Load the bitstream with openFPGALoader, building it if there is none",
        [this] { cli::program(paths_, program_, dry_run_, printer_); });
    add_build_options(*sub, program_.build,
                      "Skip the simulation, and load even a design that has failed a check");
    sub->add_flag("--flash", program_.flash, "Write the board's flash, not the FPGA's SRAM");
    sub->add_flag("--dry-run", dry_run_, "Print the programmer's command and do nothing");
  }

  void add_regress() {
    auto* sub = command("regress", "Generate, lint and check many cores",
                        [this] { return regress(regress_); });
    sub->add_option("CONFIG", regress_.selection.paths, "Configs, or folders to search for them")
        ->type_name("");
    sub->add_flag("--matrix", regress_.selection.matrix,
                  "Add every legal combination and every board");
    sub->add_option("--filter", regress_.selection.filters,
                    "Keep the cases with this in their name; repeats")
        ->allow_extra_args(false);
    sub->add_flag("--build", regress_.selection.build,
                  "Also make each board's and each config's bitstream");
    sub->add_option("-j,--jobs", regress_.jobs, "Cases at a time; one for each core by default")
        ->check(whole_number(1, 1024));
    sub->add_option("--junit", regress_.junit, "Write the results as JUnit XML")
        ->type_name("FILE")
        ->check(not_empty());
    sub->add_option("-o,--output", regress_.output, "The output folder; out/regress by default")
        ->type_name("DIR")
        ->check(not_empty());
    sub->add_flag("-q,--quiet", regress_.quiet, "Print no progress and no table");
  }

  void add_list() {
    auto* sub = command("list", "List the parts, boards or modes", [this] { return list(list_); });
    sub->add_option("WHAT", list_.what, "What to list")
        ->required()
        ->transform(CLI::IsMember({"parts", "boards", "modes"}, CLI::ignore_case));
    sub->add_option("--board", list_.board, "With modes: say what fits this board");
    sub->add_option("--monitor", list_.monitor, "With modes: those of the EDID in this file");
    sub->add_flag("--all", list_.all, "With modes: a row for each, not only the common ones");
    sub->add_flag("--json", list_.json, "Print JSON, not a table");
  }

  CLI::App app_{"Generates a PanelBus-compatible DVI core, proves it bit-exact and builds it.",
                "tfpgen"};
  std::map<std::string, Action> actions_;
  Printer printer_;
  pipeline::InitRequest init_;
  pipeline::Paths paths_;
  pipeline::CheckRequest check_;
  std::optional<std::string> link_;
  pipeline::BuildRequest build_;
  pipeline::ProgramRequest program_;
  bool dry_run_ = false;
  RegressRequest regress_;
  ListRequest list_;
  std::string schema_ = "config";
};

}  // namespace

ExitCode run_command_line(int argc, const char* const* argv) { return Arguments().run(argc, argv); }

}  // namespace tfpgen::cli
