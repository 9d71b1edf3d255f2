#include <csignal>
#include <cstdio>
#include <filesystem>

#include "cli/arguments.hpp"
#include "support/diagnostic.hpp"
#include "support/interrupt.hpp"

namespace {

int report(tfpgen::ExitCode code, const std::string& message) {
  std::fflush(stdout);
  std::fprintf(stderr, message.ends_with('\n') ? "%s" : "%s\n", message.c_str());
  return static_cast<int>(code);
}

}  // namespace

int main(int argc, char** argv) {
  using tfpgen::ExitCode;
  tfpgen::handle_interrupts();
  std::signal(SIGXFSZ, SIG_IGN);  // a file size limit is then an error from write()
  try {
    return static_cast<int>(tfpgen::cli::run_command_line(argc, argv));
  } catch (const tfpgen::Failure& failure) {
    return report(failure.code(), failure.what());
  } catch (const std::filesystem::filesystem_error& error) {
    return report(ExitCode::bad_input,
                  tfpgen::to_text({.code = tfpgen::Code::file_system, .message = error.what()}));
  } catch (const std::exception& error) {
    return report(ExitCode::tool_failed,
                  tfpgen::to_text({.code = tfpgen::Code::internal, .message = error.what()}));
  }
}
