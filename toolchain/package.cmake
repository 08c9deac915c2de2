# `cmake --install`, and a .deb from `cpack`. The tool looks for its files in ../share/sweeper.
install(TARGETS sweeper DESTINATION bin)
foreach(image sweeper probe pixel column)
  install(FILES ${PROJECT_BINARY_DIR}/${image}.hex ${PROJECT_BINARY_DIR}/${image}.elf
          DESTINATION share/sweeper)
endforeach()
foreach(file font-5x8.txt Sweeper-arduino.zip)
  install(FILES ${PROJECT_BINARY_DIR}/${file} DESTINATION share/sweeper)
endforeach()
install(FILES ${PROJECT_BINARY_DIR}/playground.html DESTINATION share/sweeper OPTIONAL)
install(DIRECTORY patterns DESTINATION share/sweeper)
install(FILES ${PROJECT_BINARY_DIR}/sweeper.1 DESTINATION share/man/man1)
install(FILES host/completion.bash DESTINATION share/bash-completion/completions RENAME sweeper)
install(FILES README.md LICENSE DESTINATION share/doc/sweeper)
install(DIRECTORY docs DESTINATION share/doc/sweeper)

set(CPACK_GENERATOR DEB)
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
