# Fails unless two programs succeed and print the same, and that is not nothing.
# usage: cmake -DFIRST=<program> -DSECOND=<program> -P same_output.cmake
execute_process(COMMAND ${FIRST} OUTPUT_VARIABLE first COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${SECOND} OUTPUT_VARIABLE second COMMAND_ERROR_IS_FATAL ANY)
if(NOT first OR NOT first STREQUAL second)
  message(FATAL_ERROR "${FIRST} printed\n${first}\n${SECOND} printed\n${second}")
endif()
