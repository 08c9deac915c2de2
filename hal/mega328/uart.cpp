#include "hal/api/uart.hpp"

#include <avr/interrupt.h>

#include "hal/mega328/queue.hpp"

namespace hal {
namespace uart {
namespace {

constexpr uint32_t kSixteenthOfClock = 16000000 / 16;

/// 22 ms at 57600 baud. What does not fit is dropped, for the frame's CRC to find.
Queue<uint8_t, 128> received;

}  // namespace

// At normal speed 57600 baud comes out as 58,824, and double speed would be nearer. But the Uno's
// USB chip runs at 58,824 too, so the Arduino core chooses normal speed for that rate, as we do.
void start(uint32_t baud) {
  UCSR0A = 0;  // A bootloader may have left it at double speed.
  UBRR0 = (kSixteenthOfClock + baud / 2) / baud - 1;
  UCSR0C = _BV(UCSZ01) | _BV(UCSZ00);
  UCSR0B = _BV(RXCIE0) | _BV(RXEN0) | _BV(TXEN0);
}

bool pop(uint8_t& byte) { return received.pop(byte); }
bool can_send() { return bit_is_set(UCSR0A, UDRE0); }
void send(uint8_t byte) { UDR0 = byte; }

}  // namespace uart
}  // namespace hal

ISR(USART_RX_vect) {
  const uint8_t byte = UDR0;
  hal::uart::received.push(byte);
}
