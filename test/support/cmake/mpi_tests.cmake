# add_mpi_test(NAME RANKS TARGET ARGUMENT...) runs a program on so many ranks of this machine.
function(add_mpi_test name ranks target)
  add_test(NAME ${name} COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks}
           $<TARGET_FILE:${target}> ${ARGN})
  file(STRINGS ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/mpi_settings.txt settings REGEX "^[^#]")
  set_tests_properties(${name} PROPERTIES PROCESSORS ${ranks} TIMEOUT 900
                       ENVIRONMENT "${settings};OMP_NUM_THREADS=1;OMP_WAIT_POLICY=passive")
endfunction()
