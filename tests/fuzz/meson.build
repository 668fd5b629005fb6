fuzz_sources = files('ll-fuzz.c', 'll-fuzz-checks.c', 'll-fuzz-parts.c') + zip_support
figure_tests += {'fuzz-inputs': files('test-fuzz-inputs.c') + fuzz_sources}

# Only ./run's build has libFuzzer. The others still compile its entry points, for the warnings and the lint.
if ' '.join(get_option('c_args')).contains('fuzzer-no-link')
  executable('fuzzer', 'fuzzer.c', 'mutator.c', fuzz_sources, dependencies: figure_dep, link_args: '-fsanitize=fuzzer')
else
  static_library('fuzzer-entry', 'fuzzer.c', 'mutator.c', dependencies: core_dep)
endif

test('whole-range',
     executable('test-whole-range', 'test-whole-range.c', dependencies: support_dep, link_args: '-Wl,--wrap=sysconf',
                c_args: get_option('b_sanitize') != 'none' ? ['-DLL_SANITIZED'] : []),
     suite: 'core', env: test_env, protocol: 'tap', timeout: 300)
