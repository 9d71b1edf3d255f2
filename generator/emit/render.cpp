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

// The library leaves an empty line for a section that is left out, which the skeletons of text
// count on between paragraphs. It leaves none on a line where it has entered a section.
std::string without_empty_lines(const std::string& skeleton) {
  const std::string entered = "\n{{^nothing}}{{/nothing}}";
  return replace_all(replace_all(skeleton, "\n{{^", entered + "{{^"), "\n{{#", entered + "{{#");
}

}  // namespace

std::string render(std::string_view skeleton_path, const nlohmann::json& values) {
  std::string whole(resource(skeleton_path));
  // Mustache's own partials would leave an empty line where the tag stood.
  const auto parts = values.value("parts", nlohmann::json::object());
  for (const auto& [name, path] : parts.items()) {
    whole = replace_all(whole, "{{>" + name + "}}\n", resource(path.get<std::string>()));
  }
  if (skeleton_path.ends_with(".v.mustache")) whole = without_empty_lines(whole);
  kainjow::mustache::mustache skeleton{whole};
  skeleton.set_custom_escape([](const std::string& text) { return text; });
  std::string text = skeleton.render(to_data(values));
  if (!skeleton.is_valid()) {
    throw std::logic_error(std::string(skeleton_path) + ": " + skeleton.error_message());
  }
  return text;
}

}  // namespace tfpgen::emit
