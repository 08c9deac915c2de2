#include "firmware/marquee/show.hpp"

#include "firmware/marquee/instruments.hpp"
#include "firmware/marquee/library.hpp"
#include "firmware/marquee/screen.hpp"
#include "firmware/marquee/settings.hpp"

namespace firmware {
namespace marquee {
namespace show {
namespace {

using library::Outcome;
using portable::rtc::State;
using portable::sign::Writer;

constexpr uint16_t kHoldMs = 3000;
constexpr uint16_t kFaultHoldMs = 900;

enum class Stage : uint8_t { kAsking, kLoading, kFaults, kMessage };

Stage stage;
Outcome loading;
Message message;
uint8_t faults[portable::sign::packed_size(sizeof "Clock missing Memory missing")];

void add_fault(const char* part, const char* fault, Writer& writer) {
  if (fault == nullptr) return;
  if (writer.text().length != 0) writer.add(portable::sign::kNextPage);
  writer.add(part);
  writer.add(portable::sign::kNextPage);
  writer.add(fault);
}

const char* fault_in(State state) {
  if (state == State::kGood) return nullptr;
  return state == State::kAbsent ? "missing" : state == State::kStuck ? "stuck" : "not set";
}

void play_message() {
  screen::play(message.text(), kHoldMs);
  stage = Stage::kMessage;
}

void play_faults_or_message() {
  Writer writer(faults);
  add_fault("Clock", fault_in(instruments::clock_state()), writer);
  const char* memory = fault_in(portable::rtc::state_of(library::status()));
  add_fault("Memory", memory == nullptr && loading == Outcome::kFailed ? "damaged" : memory,
            writer);
  if (writer.text().length == 0) return play_message();
  screen::play(writer.text(), kFaultHoldMs);
  stage = Stage::kFaults;
}

}  // namespace

void choose(uint8_t number) {
  settings::now.message = number;
  settings::save();
  restart();
}

void restart() { stage = Stage::kAsking; }

void step() {
  if (stage == Stage::kAsking && library::load(settings::now.message, message, loading)) {
    stage = Stage::kLoading;
  }
  if (stage == Stage::kLoading && loading != Outcome::kPending) {
    if (loading != Outcome::kDone) make_built_in(settings::now.message, message);
    play_faults_or_message();
  }
  if (stage < Stage::kFaults || !screen::step()) return;
  if (stage == Stage::kFaults) return play_message();
  play_faults_or_message();
}

}  // namespace show
}  // namespace marquee
}  // namespace firmware
