#pragma once

#include <functional>
#include <map>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "support/diagnostic.hpp"
#include "support/files.hpp"

namespace tfpgen::flow {

// An output folder. A manifest records what tfpgen wrote there, and nothing else is ever replaced
// or removed. One of our files that has since been edited is moved to edited/ before it is
// replaced.
class OutputFolder {
 public:
  // Writes nothing. `diagnostics` gets a warning for each edited file that is moved.
  OutputFolder(fs::path path, Diagnostics& diagnostics);
  ~OutputFolder();
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;

  [[nodiscard]] const fs::path& path() const { return path_; }
  [[nodiscard]] fs::path work_path(const std::string& name = "") const;

  // Fails if one of these paths holds a file that is not ours.
  void require_free(const std::vector<std::string>& paths) const;

  // Makes `files` the design. If they differ from the last, every product and record of that one
  // goes. Returns whether it replaced or removed a file.
  bool put_design(const std::vector<File>& files);
  [[nodiscard]] bool has_design(const std::vector<File>& files) const;

  // Products are made from the design: a bitstream, a picture, a report.
  void put_product(const File& file);
  void remove_product(const std::string& path);
  [[nodiscard]] bool has_product(const std::string& path) const;
  [[nodiscard]] std::vector<std::string> products() const;

  // Records say what a step found, so that it need not run again.
  void put_record(const std::string& step, const nlohmann::json& record);
  void remove_record(const std::string& step);
  [[nodiscard]] std::optional<nlohmann::json> record(const std::string& step) const;

  // Reports are products that describe the rest. From now on every change ends by writing them
  // again; if that cannot be done, or the program is killed, they are absent and not out of date.
  void keep_reports(std::vector<std::string> paths, std::function<std::vector<File>()> make);

  // Makes one change of whatever `steps` put and remove. An interrupt waits for its end.
  void change(const std::function<void()>& steps);

  // Names a file that the command reads. Returns whether it is one of ours; it is then saved like
  // an edited one, before it is replaced or removed.
  bool spare(const fs::path& input);

  // Waits until no other tfpgen is using the folder, and keeps others out from then on.
  void lock();

 private:
  struct Entry {
    std::string hash;
    bool is_product = false;
  };

  enum class State { absent, ours, edited, foreign };

  void read_manifest();
  void adopt_bitstreams_from_make();
  void write_manifest() const;
  [[nodiscard]] State state_of(const std::string& path) const;
  [[nodiscard]] bool has(const File& file) const;
  void put(const File& file, bool is_product);
  void remove(const std::string& path);
  void save_if_users(const std::string& path, State state);
  void withdraw_reports();

  fs::path path_;
  Diagnostics& diagnostics_;
  std::map<std::string, Entry> entries_;
  std::set<std::string> inputs_;
  std::vector<std::string> reports_;
  std::function<std::vector<File>()> make_reports_;
  bool changing_ = false;
  bool reports_stand_ = false;
  int lock_descriptor_ = -1;
};

}  // namespace tfpgen::flow
