#include "flow/user_copies.hpp"

#include <algorithm>
#include <map>

#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::flow {
namespace {

fs::path resolved(const fs::path& path) {
  std::error_code ignored;
  return fs::weakly_canonical(fs::absolute(path), ignored);
}

bool is_inside(const fs::path& path, const fs::path& folder) {
  return !path.lexically_relative(folder).string().starts_with("..");
}

}  // namespace

void require_apart(const plan::Design& design, const std::vector<File>& files,
                   const fs::path& folder) {
  if (!design.user) return;
  const std::string help = "choose another output folder with -o";
  const fs::path root = resolved(folder);
  // Copies that are no longer needed get removed, so no original may be among them.
  const fs::path copies = resolved(root / plan::user_folder);
  std::map<fs::path, fs::path> originals;
  for (const auto& file : design.user->files) {
    originals[resolved(file.original)] = file.original;
    if (is_inside(resolved(file.original), copies)) {
      fail({printable(file.original.string()), "", "not-our-file",
            "this is in the folder where tfpgen keeps its copies of your files",
            "move it out of " + plan::user_folder + "/, or " + help});
    }
    if (!is_inside(resolved((root / file.copy.path).parent_path()), root)) {
      fail({printable((folder / file.copy.path).parent_path().string()), "", "not-our-file",
            "a link leads this out of the output folder", "remove the link, or " + help});
    }
  }
  for (const auto& file : files) {
    const auto found = originals.find(resolved(root / file.path));
    if (found == originals.end()) continue;
    fail({printable(found->second.string()), "", "not-our-file",
          "tfpgen would write its own " + file.path + " over this", "rename it, or " + help});
  }
}

// Yosys's errors read "file:line: ERROR: text", with or without the place.
void fail_if_users_fault(const plan::Design& design, const fs::path& yosys_log) {
  if (!design.user) return;
  const std::string line = decisive_line(read_file_if_present(yosys_log).value_or("-"));
  const std::string mark = "ERROR: ";
  const auto at = line.find(mark);
  if (at == std::string::npos) return;
  const auto place = split(line.substr(0, at), ':');
  const std::string why = "Yosys says: " + line.substr(at + mark.size());
  const std::string help = "correct the Verilog; Yosys takes less of SystemVerilog than Verilator";
  const std::string note = "the whole log is " + printable(yosys_log.string());
  if (const auto original = place.size() > 1 ? design.user->original_of(place[0]) : std::nullopt) {
    const std::string number = place[1].substr(0, place[1].find('.'));
    fail({printable(*original), number == "0" ? "" : "line " + number, "bad-verilog", why, help,
          note});
  }
  // These come with no place, and tfpgen's own modules cannot cause them.
  for (const char* fault :
       {"is not part of the design", "does not have a port named", "Can't find object for defparam",
        "Multiple edge sensitive events", "cannot be legalized"}) {
    if (why.find(fault) == std::string::npos) continue;
    fail({design.config.file, "/source", "bad-verilog", why,
          R"(correct the Verilog, or add a file that is missing from "files")", note});
  }
}

std::string users_place(const plan::Design& design, const std::string& place) {
  const auto colon = place.rfind(':');
  const auto original =
      design.user ? design.user->original_of(place.substr(0, colon)) : std::nullopt;
  return original && colon != std::string::npos ? *original + place.substr(colon) : place;
}

}  // namespace tfpgen::flow
