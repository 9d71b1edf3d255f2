#include "pipeline/guess/trial.hpp"

#include "support/text.hpp"

namespace tfpgen::pipeline {

Trial::Trial(const Guess& guess, const nlohmann::ordered_json& config, Listener& listener)
    : draft_(draft_of(guess.file, config.dump(), silent_)) {
  for (const File& file : draft_.files) write_file(folder_.path() / file.path, file.content);
  listener.on_progress("Simulating " + guess.top.name);
}

void Guess::note_obstacle(const Failure& failure) {
  // The simulation's folder is gone.
  auto lines = split(failure.what(), '\n');
  std::erase_if(
      lines, [](const std::string& line) { return line.starts_with("  note: the whole log is"); });
  obstacle.emplace(failure.code(), std::string(trimmed(join(lines, "\n"))) + "\n");
}

}  // namespace tfpgen::pipeline
