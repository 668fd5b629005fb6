core_sources += files(
  'll-fixed-point.c',
  'll-interval.c',
  'll-random.c',
)
foreach name : ['ll-gth.c', 'll-sparse-chain.c']
  if fs.exists(name)
    core_sources += files(name)
  endif
endforeach
if fs.exists('chain/meson.build')
  subdir('chain')
endif
