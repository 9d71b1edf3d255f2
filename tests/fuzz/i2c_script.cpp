#include "fuzz.hpp"
#include "model/i2c/script.hpp"

void tfpgen::fuzz::try_input(std::string_view input) {
  const auto script = model::parse_i2c_script(input);
  require(script.errors.empty() || script.transactions.empty(), "a faulty script is not played");
  std::vector<std::uint8_t> read;
  std::size_t bus_bytes = 0;
  for (const auto& transaction : script.transactions) {
    require(transaction.sleep_seconds >= 0, "time goes forward");
    const auto messages = model::messages_to_send(transaction, read);
    read.clear();
    for (const auto& message : messages) {
      require(message.address >= 0 && message.address < 0x80, "an address has 7 bits");
      read.resize(read.size() + message.read_length, 0xa5);
      bus_bytes += 1 + message.bytes.size() + message.read_length;
    }
    model::format_reads(transaction, read);
  }
  require(bus_bytes <= model::max_script_bus_bytes, "the traffic is bounded");
}
