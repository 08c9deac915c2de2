# CMake toolchain file for AVR. chip.cmake says which chip each target is for.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR avr)
set(CMAKE_C_COMPILER avr-gcc)
set(CMAKE_CXX_COMPILER avr-g++)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)

# A build folder from an earlier release has a chip among its cached flags, and avr-gcc refuses two.
if("$CACHE{CMAKE_CXX_FLAGS}" MATCHES "-mmcu=")
  unset(CMAKE_C_FLAGS CACHE)
  unset(CMAKE_CXX_FLAGS CACHE)
endif()
