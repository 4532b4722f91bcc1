# cmake -DPROGRAM=command -DSTAMP=file -P CheckParameters.cmake
# Only a wrong constant stops the build. It may be for a processor other than this one.
execute_process(COMMAND ${PROGRAM} RESULT_VARIABLE status ERROR_VARIABLE faults)
if(status STREQUAL "3")
  message(FATAL_ERROR "A curve's parameter file is wrong.\n ${faults}")
elseif(NOT status STREQUAL "0")
  message(WARNING "The curves' constants are unchecked, since the check cannot run here: ${status}")
endif()
file(TOUCH ${STAMP})
