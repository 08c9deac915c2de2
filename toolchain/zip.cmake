# cpack reads this for each kind of package.
if(CPACK_GENERATOR STREQUAL "ZIP")
  list(GET CPACK_INSTALL_CMAKE_PROJECTS 0 build_folder)
  set(CPACK_INSTALL_CMAKE_PROJECTS ${build_folder} sweeper portable /)
  set(CPACK_PACKAGE_FILE_NAME sweeper-${CPACK_PACKAGE_VERSION})
endif()
