# The firmware links objects, so that the linker optimises them all together.
set(kind STATIC)
if(CMAKE_CROSSCOMPILING)
  set(kind OBJECT)
endif()
add_library(portable_calendar ${kind} calendar/calendar.cpp calendar/zone.cpp)
add_library(portable_sign ${kind} sign/effects.cpp sign/fields.cpp)
target_link_libraries(portable_sign PUBLIC portable_calendar)
