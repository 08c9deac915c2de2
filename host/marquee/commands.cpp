#include "host/marquee/commands.hpp"

#include <fmt/chrono.h>

#include "host/io_names.hpp"
#include "host/marquee/client.hpp"
#include "host/marquee/zones.hpp"
#include "host/terminal/terminal.hpp"

namespace host::marquee {
namespace {

/// Draws itself on standard error, if that is a terminal, and leaves nothing behind.
class ProgressBar {
 public:
  ProgressBar() { show(0, "Waiting for the sign"); }
  ~ProgressBar() { std::fputs(drawn_ ? "\r\x1b[K" : "", stderr); }
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void show(double share, std::string_view doing) const {
    if (drawn_) fmt::print(stderr, "\r{} {}\x1b[K", text_bar(share), doing);
  }

 private:
  bool drawn_ = is_terminal(stderr);
};

struct Visit {
  explicit Visit(const std::string& port) : link(port), sign(link) {}

  ProgressBar bar;
  PortLink link;
  Client sign;
};

std::time_t next_whole_second() {
  using std::chrono::system_clock;
  const auto second = std::chrono::ceil<std::chrono::seconds>(system_clock::now());
  std::this_thread::sleep_until(second);
  return system_clock::to_time_t(second);
}

}  // namespace

void store(const std::string& port, const std::string& file, int first) {
  const std::vector<Message> messages = parse_messages(read_playlist(file));
  check_fit(messages, first);
  const auto count = static_cast<int>(messages.size());
  {
    Visit visit(port);
    for (int i = 0; i < count; ++i) {
      visit.bar.show(1.0 * i / count, fmt::format("Storing message {}", first + i));
      try {
        visit.sign.store(first + i, messages[i]);
      } catch (const Error& error) {
        fail("message {}, after {} stored: {}", first + i, i, error.what());
      }
    }
  }
  fmt::print("Stored and verified {}.\n",
             count == 1 ? fmt::format("message {}", first)
                        : fmt::format("messages {} to {}", first, first + count - 1));
}

void erase(const std::string& port, int number) {
  Visit(port).sign.store(number, {});
  fmt::print("Message {} is the built-in one again.\n", number);
}

void list(const std::string& port) {
  using protocol::marquee::kMessages;
  std::string lines;
  {
    Visit visit(port);
    for (int number = 1; number <= kMessages; ++number) {
      visit.bar.show((number - 1.0) / kMessages, fmt::format("Reading message {}", number));
      const Client::Entry entry = visit.sign.read(number);
      lines +=
          fmt::format("{}{}\t{}\t{}\n", number, number == visit.sign.greeting().shown ? "*" : "",
                      entry.stored ? "stored" : "built-in", entry.message.markup());
    }
  }
  fmt::print("{}", lines);
}

void show(const std::string& port, int number) {
  Visit(port).sign.show(number);
  fmt::print("The sign shows message {}.\n", number);
}

void set_time(const std::string& port, const std::string& zone) {
  const NamedZone found = find_zone(zone);
  const auto departure = first_departure(found, std::time(nullptr));
  std::time_t utc = 0;
  Visit(port).sign.set_time([&] { return utc = next_whole_second(); }, found.zone);

  const portable::Seconds seconds = seconds_since_2000(utc);
  const std::time_t local = utc - seconds + local_from_utc(found.zone, seconds);
  const std::chrono::seconds apart(std::abs(local - utc));
  fmt::print("Set to {:%F %T} in {}, which is {:%H:%M} {} UTC.\n", fmt::gmtime(local), found.name,
             apart, local < utc ? "behind" : "ahead of");
  if (!departure) return;
  fmt::print(stderr,
             "sweeper: warning: {} departs from its usual rule by {:%F}; give --zone a rule of "
             "your own then\n",
             found.name, fmt::gmtime(*departure));
}

}  // namespace host::marquee
