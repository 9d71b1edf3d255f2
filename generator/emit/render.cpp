#include "emit/render.hpp"

#include <kainjow/mustache.hpp>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "support/resources.hpp"
#include "support/text.hpp"

namespace tfpgen::emit {
namespace {

using Data = kainjow::mustache::data;

Data to_data(const nlohmann::json& value) {
  if (value.is_object()) {
    Data object;
    for (const auto& [key, member] : value.items()) object.set(key, to_data(member));
    return object;
  }
  if (value.is_array()) {
    Data list{Data::type::list};
    for (const auto& element : value) {
      Data item = to_data(element);
      if (element.is_object()) item.set("last", &element == &value.back());
      list.push_back(item);
    }
    return list;
  }
  if (value.is_null()) return {false};
  if (value.is_boolean()) return {value.get<bool>()};
  return {value.is_string() ? value.get<std::string>() : value.dump()};
}

// A line with nothing but a section's tag leaves no line, as Mustache specifies. The library keeps
// that of a section which is left out, and the skeletons of text count on it between paragraphs.
std::string without_tag_lines(std::string_view skeleton) {
  std::string text;
  while (!skeleton.empty()) {
    const std::string_view line =
        skeleton.substr(0, std::min(skeleton.find('\n'), skeleton.size() - 1) + 1);
    skeleton.remove_prefix(line.size());
    const bool is_tag =
        (line.starts_with("{{#") || line.starts_with("{{^") || line.starts_with("{{/")) &&
        line.substr(line.find("}}")) == "}}\n";
    text += line.substr(0, line.size() - (is_tag ? 1 : 0));
  }
  return text;
}

}  // namespace

std::string render(std::string_view skeleton_path, const nlohmann::json& values) {
  std::string whole(resource(skeleton_path));
  // Mustache's own partials would leave an empty line where the tag stood.
  const auto parts = values.value("parts", nlohmann::json::object());
  for (const auto& [name, path] : parts.items()) {
    whole = replace_all(whole, "{{>" + name + "}}\n", resource(path.get<std::string>()));
  }
  if (skeleton_path.ends_with(".v.mustache")) whole = without_tag_lines(whole);
  kainjow::mustache::mustache skeleton{whole};
  skeleton.set_custom_escape([](const std::string& text) { return text; });
  std::string text = skeleton.render(to_data(values));
  if (!skeleton.is_valid()) {
    throw std::logic_error(std::string(skeleton_path) + ": " + skeleton.error_message());
  }
  return text;
}

}  // namespace tfpgen::emit
