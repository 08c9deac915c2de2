# `cmake --install`, and a .deb and a ZIP from `cpack`. The tool looks for its files in ../share/sweeper.
install(TARGETS sweeper DESTINATION bin)
foreach(image sweeper gauge probe pixel column watch marquee)
  install(FILES ${PROJECT_BINARY_DIR}/${image}.hex ${PROJECT_BINARY_DIR}/${image}.elf
          DESTINATION share/sweeper)
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/pins DESTINATION share/sweeper FILES_MATCHING PATTERN *.hex PATTERN *.elf)
foreach(file Sweeper-arduino.zip t85-bytewise.conf)
  install(FILES ${PROJECT_BINARY_DIR}/${file} DESTINATION share/sweeper)
endforeach()
install(FILES ${PROJECT_BINARY_DIR}/playground.html DESTINATION share/sweeper OPTIONAL)
install(DIRECTORY patterns DESTINATION share/sweeper)
install(FILES ${PROJECT_BINARY_DIR}/sweeper.1 DESTINATION share/man/man1)
install(FILES host/cli/completion.bash DESTINATION share/bash-completion/completions RENAME sweeper)
install(FILES README.md LICENSE DESTINATION share/doc/sweeper)
install(DIRECTORY docs DESTINATION share/doc/sweeper)

# The ZIP holds what is of use on any system.
set(portable DESTINATION . COMPONENT portable EXCLUDE_FROM_ALL)
foreach(file sweeper.hex gauge.hex probe.hex pixel.hex column.hex watch.hex marquee.hex Sweeper-arduino.zip t85-bytewise.conf)
  install(FILES ${PROJECT_BINARY_DIR}/${file} ${portable})
endforeach()
install(FILES ${PROJECT_BINARY_DIR}/playground.html ${portable} OPTIONAL)
install(FILES README.md LICENSE ${portable})
install(DIRECTORY docs patterns ${portable})

set(CPACK_GENERATOR DEB ZIP)
set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/toolchain/zip.cmake)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Sweeper contributors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Firmware, simulator and tools for the SweeperMeter kit")
set(CPACK_PACKAGE_DESCRIPTION "Flashes the kit, sends it patterns and commands, and simulates it.
The source is under the MIT licence. The sweeper command links libsimavr,
so this binary is distributed under the GPL, version 3 or later.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS avrdude)
include(CPack)
