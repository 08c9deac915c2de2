#include "Sweeper.h"

#include <Arduino.h>

#include "protocol/command/encoder.hpp"
#include "protocol/import/encoder.hpp"

namespace {

/// 2400 baud: slow enough to time with micros(), with interrupts left on.
constexpr unsigned kImportBitUs = 417;
constexpr uint8_t kImportRepeats = 5;

/// A rest, so that a command counts whatever comes next.
constexpr uint8_t kRestUnits = 6;

using Id = protocol::CommandId;

constexpr uint16_t encode(Id id, uint8_t operand2 = 0, uint8_t operand1 = 0) {
  return protocol::Command(id, operand1, operand2).bits();
}

}  // namespace

void Sweeper::begin() {
  setLine(true);
  digitalWrite(pin_, LOW);
  delay(150);
}

void Sweeper::allOff() { command(encode(Id::kAllOff)); }
void Sweeper::allOn() { command(encode(Id::kAllOn)); }
void Sweeper::ledOn(uint8_t index) { command(encode(Id::kLedOn, index)); }
void Sweeper::ledOff(uint8_t index) { command(encode(Id::kLedOff, index)); }

void Sweeper::set(uint8_t states, uint8_t board) {
  if (board < protocol::kMaxBoards) command(encode(Id::kSetLeds, states, board));
}

void Sweeper::bar(uint8_t level) { command(encode(Id::kLevel, level)); }
void Sweeper::dot(uint8_t level) { command(encode(Id::kLevel, level, 1)); }

void Sweeper::level(uint8_t index, uint8_t value) {
  if (index / 8 >= protocol::kMaxBoards) return;
  command(encode(Id::kChooseBoard, 0, index / 8));
  command(encode(Id::kLedLevel, value, index % 8));
}

void Sweeper::alarm(unsigned seconds) {
  if (seconds > protocol::Command::kMostOperands) seconds = protocol::Command::kMostOperands;
  command(encode(Id::kAlarm, seconds & 0xFF, seconds >> 8));
}

void Sweeper::brightness(uint8_t step) { command(encode(Id::kBrightness, step)); }
void Sweeper::style(Style style) { command(encode(Id::kStyle, style)); }
void Sweeper::frame(uint8_t index) { command(encode(Id::kShowFrame, index)); }
void Sweeper::play() { command(encode(Id::kPlay)); }
void Sweeper::resume() { command(encode(Id::kResume)); }

void Sweeper::setLine(bool high) {
  pinMode(pin_, high ? INPUT : OUTPUT);
#ifndef __AVR__  // Elsewhere the output's level may not be kept.
  if (!high) digitalWrite(pin_, LOW);
#endif
}

#ifdef __AVR__

// micros() is too coarse here, in steps of 4 or 8 us. But the pin changes in a few cycles, and
// delayMicroseconds() counts them. Interrupts are masked only for the short run of each cell.
void Sweeper::command(uint16_t bits) {
  volatile uint8_t& direction = *portModeRegister(digitalPinToPort(pin_));
  const uint8_t mask = digitalPinToBitMask(pin_);
  const uint8_t status = SREG;
  for (protocol::CommandEncoder encoder{protocol::Command(bits)}; !encoder.done();) {
    const protocol::Cell cell = encoder.next();
    const unsigned low_us = cell.low_units * protocol::kCommandUnitUs;
    const unsigned high_us = cell.high_units * protocol::kCommandUnitUs;
    cli();
    direction |= mask;
    if (cell.low_units > 1) SREG = status;
    delayMicroseconds(low_us);
    cli();
    direction &= ~mask;
    if (cell.high_units > 1) SREG = status;
    delayMicroseconds(high_us);
  }
  SREG = status;
  delayMicroseconds(kRestUnits * protocol::kCommandUnitUs);
}

#else

// On other cores pinMode() may be slow, or may allocate, so interrupts are never masked. The kit
// learns each packet's timing, so one that runs late is given up and sent again more slowly.
void Sweeper::command(uint16_t bits) {
  constexpr unsigned long kFastestUnitUs = 100;
  constexpr unsigned long kSlowestUnitUs = 1600;
  constexpr uint8_t kTries = 10;
  unsigned long unit_us = kFastestUnitUs;
  for (uint8_t tries = 0; tries < kTries && !tryPacket(bits, unit_us); ++tries) {
    if (unit_us < kSlowestUnitUs) unit_us *= 2;
  }
}

bool Sweeper::tryPacket(uint16_t bits, unsigned long unit_us) {
  unsigned long due = micros();
  const auto wait = [&](uint8_t units) {
    const unsigned long began = due;
    due += units * unit_us;
    while (micros() - began < units * unit_us) continue;
  };
  const auto run = [&](bool high, uint8_t units) {
    setLine(high);
    const bool on_time = micros() - due <= unit_us / 10;
    wait(units);
    return on_time;
  };

  bool on_time = true;
  protocol::CommandEncoder encoder{protocol::Command(bits)};
  while (on_time && !encoder.done()) {
    const protocol::Cell cell = encoder.next();
    on_time = run(false, cell.low_units);
    on_time = run(true, encoder.done() ? 1 : cell.high_units) && on_time;
  }
  if (!on_time && encoder.done()) {  // A 17th bit makes it no packet.
    run(false, 1);
    run(true, 1);
  }
  due = micros();
  wait(3 * kRestUnits);
  return on_time;
}

#endif

void Sweeper::sendImport(const uint8_t* frames, uint8_t count, uint8_t delayMs) {
  const protocol::ImportEncoder message(frames, count, delayMs);
  for (uint8_t repeat = 0; repeat < kImportRepeats; ++repeat) {
    delay(protocol::kMessageGapMs + 10);
    unsigned long bit_began = micros();
    for (uint8_t index = 0; index < message.size(); ++index) {
      for (uint16_t levels = protocol::serial_levels(message[index]); levels != 0; levels >>= 1) {
        setLine((levels & 1) != 0);
        while (micros() - bit_began < kImportBitUs) continue;
        bit_began += kImportBitUs;
      }
    }
  }
  delay(protocol::kMessageGapMs + 150);  // For the kit to finish storing it.
}

bool Sweeper::sendPattern(const uint8_t* frames, unsigned count, unsigned delayMs) {
  if (count == 0 || count > protocol::kMaxFrames || delayMs > 255) return false;
  sendImport(frames, count, delayMs);
  return true;
}

void Sweeper::erasePattern() { sendImport(nullptr, 0, 0); }
