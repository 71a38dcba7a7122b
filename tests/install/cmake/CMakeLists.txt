cmake_minimum_required(VERSION 3.19)
project(words C)

foreach(other_release 99 0.0.1...0.0.2)
  find_package(tclval ${other_release} QUIET)
  if(tclval_FOUND)
    message(FATAL_ERROR "tclval ${tclval_VERSION} passed for ${other_release}")
  endif()
endforeach()
find_package(tclval 0.1 REQUIRED)
find_package(tclval REQUIRED)

add_executable(shared ../words.c)
target_link_libraries(shared PRIVATE tclval::${LIBRARY})

add_executable(static ../words.c)
target_link_libraries(static PRIVATE tclval::${LIBRARY}_static)

# A project that knows only Tcl, and is given TCL_INCLUDE_PATH and TCL_LIBRARY.
find_package(TCL)
add_executable(as_tcl ../words.c)
target_include_directories(as_tcl PRIVATE ${TCL_INCLUDE_PATH})
target_link_libraries(as_tcl PRIVATE ${TCL_LIBRARY})
