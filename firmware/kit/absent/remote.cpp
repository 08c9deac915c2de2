// In place of input/remote.cpp and the RC5 decoder: no key is ever heard.
#include "firmware/kit/input/remote.hpp"

void protocol::Rc5Decoder::feed(LogWidth /*high*/, LogWidth /*low*/) {}
bool protocol::Rc5Decoder::rest(LogWidth /*high*/) { return false; }

void firmware::remote::obey(protocol::Rc5Frame /*frame*/) {}
