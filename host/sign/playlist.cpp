#include "host/sign/playlist.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "common/local_time.hpp"
#include "host/common.hpp"
#include "host/patterns/font.hpp"

namespace host::bus {
namespace {

std::string temperature(const Sensor& sensor) {
  const auto reading = sensor.latest();
  if (!reading) return "--";
  return fmt::format("{}°", std::lround(reading->whole ? reading->value / 1000 : reading->value));
}

}  // namespace

Sources::Sources(const std::string& inside, const std::string& outside) {
  constexpr std::chrono::milliseconds kInterval(500);
  if (!inside.empty()) thermometers_.try_emplace("inside", inside, kInterval);
  if (!outside.empty()) thermometers_.try_emplace("outside", outside, kInterval);
}

std::string Sources::expand(std::string_view text, std::time_t now) const {
  std::string expanded;
  for (size_t open = 0; (open = text.find('{')) != std::string_view::npos;) {
    const size_t close = text.find('}', open);
    if (close == std::string_view::npos) break;
    const std::string_view name = text.substr(open + 1, close - open - 1);
    expanded += text.substr(0, open);
    if (name == "time") {
      expanded += fmt::format("{:%H:%M}", common::local_time(now));
    } else if (name == "date") {
      expanded += fmt::format("{:%d %b}", common::local_time(now));
    } else if (name == "inside" || name == "outside") {
      const auto found = thermometers_.find(name);
      if (found == thermometers_.end()) fail("{{{0}}} needs a file to read: add --{0} FILE", name);
      expanded += temperature(found->second);
    } else {
      fail("{{{}}} is not {{time}}, {{date}}, {{inside}} or {{outside}}", name);
    }
    text.remove_prefix(close + 1);
  }
  return expanded.append(text);
}

Playlist::Message Playlist::parse(std::string_view line) {
  static const std::map<std::string_view, Effect> kEffects{{"still", Effect::kStill},
                                                           {"scroll", Effect::kScroll},
                                                           {"wipe", Effect::kWipe},
                                                           {"roll", Effect::kRoll},
                                                           {"blink", Effect::kBlink}};
  const size_t close = line.find(']');
  if (!line.starts_with('[') || close == std::string_view::npos)
    return {Effect::kStill, std::string(line)};
  const auto effect = kEffects.find(line.substr(1, close - 1));
  if (effect == kEffects.end())
    fail("{} is not [still], [scroll], [wipe], [roll] or [blink]", line.substr(0, close + 1));
  return {effect->second, std::string(trim(line.substr(close + 1)))};
}

Playlist::Playlist(const std::vector<std::string>& messages, Sources sources, int columns,
                   int hold_steps)
    : sources_(std::move(sources)), columns_(columns), hold_steps_(hold_steps) {
  if (messages.empty()) fail("there is no message to show");
  for (size_t i = 0; i < messages.size(); ++i) {
    try {
      text_columns(sources_.expand(messages_.emplace_back(parse(messages[i])).text, 0));
    } catch (const Error& error) {
      fail("message {}: {}", i + 1, error.what());
    }
  }
  for (const auto& [name, sensor] : sources_.thermometers()) {
    const std::string mark = fmt::format("{{{}}}", name);
    const auto shows_it = [&](const std::string& line) {
      return line.find(mark) != std::string::npos;
    };
    if (std::ranges::none_of(messages, shows_it))
      fail("--{} is given, but no message has {}", name, mark);
  }
}

sim::Bytes Playlist::step(std::time_t now) {
  const Message& message = messages_[current_];
  const auto width = [&] { return std::max(0, static_cast<int>(text_.size()) - 1); };
  const auto scrolls = [&] { return message.effect == Effect::kScroll || width() > columns_; };
  if (step_ == 0 || (now != text_at_ && !scrolls())) {  // A new width would make a scroll jump.
    text_ = text_columns(sources_.expand(message.text, now));
    text_at_ = now;
  }

  constexpr int kRollSteps = 16;
  constexpr int kBlinkSteps = 12;
  const Effect effect = scrolls() ? Effect::kScroll : message.effect;
  const int left = effect == Effect::kScroll ? columns_ - 1 - step_ : (columns_ - width()) / 2;
  sim::Bytes picture(columns_);
  for (int x = std::max(left, 0); x < std::min(left + width(), columns_); ++x) {
    picture[x] = text_[x - left];
    if (effect == Effect::kWipe && x > step_) picture[x] = 0;
    if (effect == Effect::kRoll) picture[x] <<= std::max(kRollSteps - step_, 0) / 2;
    if (effect == Effect::kBlink && step_ / kBlinkSteps % 2 != 0) picture[x] = 0;
  }

  const int entrance = effect == Effect::kWipe   ? columns_
                       : effect == Effect::kRoll ? kRollSteps
                                                 : 0;
  if (++step_ >= (effect == Effect::kScroll ? columns_ + width() : entrance + hold_steps_)) {
    step_ = 0;
    current_ = (current_ + 1) % messages_.size();
    if (current_ == 0) ++rounds_;
  }
  return picture;
}

uint8_t Dimmer::follow(double reading, double seconds) {
  constexpr double kStepsPerSecond = 7.0 / 3;
  const double goal = 1 + 7 * std::log(std::clamp(reading, darkest_, brightest_) / darkest_) /
                              std::log(brightest_ / darkest_);
  const double most = kStepsPerSecond * seconds;
  step_ = step_ == 0 ? goal : std::clamp(goal, step_ - most, step_ + most);
  return duty_of_brightness(step_);
}

uint8_t duty_of_brightness(double step) {
  const double lightness = std::lerp(20.6, 100, (step - 1) / 7);
  return std::lround(255 * std::pow((lightness + 16) / 116, 3));
}

}  // namespace host::bus
