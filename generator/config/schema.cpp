#include <nlohmann/json.hpp>

#include "config/load.hpp"

namespace tfpgen::config {
namespace {

using OrderedJson = nlohmann::ordered_json;

// Whether required keys are demanded; a board that extends another may leave out any.
enum class Demand : std::uint8_t { all, none };

OrderedJson schema_of(const Shape& shape, Demand demand);

OrderedJson any_of(OrderedJson first, OrderedJson second) {
  return {{"anyOf", OrderedJson::array({std::move(first), std::move(second)})}};
}

void require(const Key& key, OrderedJson& schema) {
  if (key.unless.empty()) return schema["required"].push_back(key.name);
  schema["allOf"].push_back(any_of({{"required", OrderedJson::array({key.name})}},
                                   {{"required", OrderedJson::array({key.unless})}}));
}

OrderedJson number_schema(const Shape& shape) {
  const bool whole = shape.kind == Shape::Kind::integer;
  const bool is_fraction = shape.minimum > 0 && shape.minimum < 1;
  OrderedJson schema{
      {"type", whole ? "integer" : "number"},
      {"minimum", is_fraction ? OrderedJson(shape.minimum)
                              : OrderedJson(static_cast<std::int64_t>(shape.minimum))},
      {"maximum", static_cast<std::int64_t>(shape.maximum)}};
  if (!shape.hex) return schema;
  return any_of(schema, {{"type", "string"}, {"pattern", "^0x[0-9A-Fa-f]+$"}});
}

OrderedJson choice_schema(const Shape& shape) {
  OrderedJson values = OrderedJson::array();
  for (const auto& choice : shape.choices) {
    values.push_back(parse_number(choice) ? OrderedJson::parse(choice) : OrderedJson(choice));
  }
  return {{"enum", values}};
}

OrderedJson text_schema(const Shape& shape) {
  OrderedJson schema{{"type", "string"}};
  if (shape.rule.numeric || shape.rule.truths) schema["type"] = OrderedJson::array({"string"});
  if (shape.rule.numeric) schema["type"].push_back("integer");
  if (shape.rule.truths) schema["type"].push_back("boolean");
  if (!shape.rule.pattern.empty()) schema["pattern"] = shape.rule.pattern;
  if (!shape.choices.empty()) schema["examples"] = shape.choices;
  return schema;
}

OrderedJson list_schema(const Shape& shape) {
  const OrderedJson item =
      schema_of(shape.inner[0], Demand::all);  // lists replace, and never merge
  return {{"type", "array"},
          {"minItems", static_cast<int>(shape.minimum)},
          {"maxItems", static_cast<int>(shape.maximum)},
          {"items", shape.gaps ? any_of(item, {{"type", "null"}}) : item}};
}

OrderedJson record_schema(const Shape& shape, Demand demand) {
  OrderedJson schema{{"type", "object"}, {"additionalProperties", false}};
  for (const auto& key : shape.keys) {
    OrderedJson property = schema_of(key.shape, demand);
    if (demand == Demand::none && !key.required) property = any_of(property, {{"type", "null"}});
    property["description"] = key.description;
    schema["properties"][key.name] = property;
    if (key.required && demand == Demand::all) require(key, schema);
  }
  return schema;
}

OrderedJson schema_of(const Shape& shape, Demand demand) {
  switch (shape.kind) {
    case Shape::Kind::boolean:
      return {{"type", "boolean"}};
    case Shape::Kind::integer:
    case Shape::Kind::megahertz:
      return number_schema(shape);
    case Shape::Kind::choice:
      return choice_schema(shape);
    case Shape::Kind::text:
      return text_schema(shape);
    case Shape::Kind::list:
      return list_schema(shape);
    case Shape::Kind::record:
      return record_schema(shape, demand);
    case Shape::Kind::table:
      return {{"type", "object"},
              {"propertyNames", {{"pattern", shape.rule.pattern}}},
              {"additionalProperties", schema_of(shape.inner[0], demand)}};
    case Shape::Kind::either:
      break;
  }
  OrderedJson schema;
  for (const Shape& inner : shape.inner) schema["anyOf"].push_back(schema_of(inner, demand));
  return schema;
}

// Only the `required` lists of a record and of the records in it.
OrderedJson required_keys(const Shape& shape) {
  if (shape.kind == Shape::Kind::either) return required_keys(shape.inner.back());
  OrderedJson schema = OrderedJson::object();
  for (const auto& key : shape.keys) {
    if (key.required) require(key, schema);
    const OrderedJson inner = required_keys(key.shape);
    if (!inner.empty()) schema["properties"][key.name] = inner;
  }
  return schema;
}

std::string document(const std::string& title, const OrderedJson& body) {
  OrderedJson schema{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", title}};
  schema.update(body);
  return schema.dump(2) + "\n";
}

}  // namespace

std::string config_schema(const Catalog& catalog) {
  return document("tfpgen config", schema_of(catalog.config_shape, Demand::all));
}

std::string board_schema(const Catalog& catalog) {
  OrderedJson schema = schema_of(catalog.board_shape, Demand::none);
  schema.update(
      any_of({{"required", OrderedJson::array({"extends"})}}, required_keys(catalog.board_shape)));
  return document("tfpgen board", schema);
}

}  // namespace tfpgen::config
