# Run by CPack on the staged files. Debian's OpenSSL looks for providers under the multiarch library
# folder, so a provider that was installed elsewhere gets a link there.
set(prefix ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX})
set(provider ${prefix}/${CPACK_STERNMUL_LIBDIR}/ossl-modules/sternmul.so)
set(searched ${prefix}/${CPACK_STERNMUL_SYSTEM_LIBDIR}/ossl-modules)
if(EXISTS ${provider} AND NOT EXISTS ${searched}/sternmul.so)
  file(MAKE_DIRECTORY ${searched})
  file(RELATIVE_PATH link ${searched} ${provider})
  file(CREATE_LINK ${link} ${searched}/sternmul.so SYMBOLIC)
endif()
