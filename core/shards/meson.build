core_sources += files(
  'll-merge-files.c',
  'll-merge.c',
  'll-shard-file.c',
  'll-shard-mismatch.c',
  'll-shard-part.c',
  'll-shard-run.c',
  'll-shard.c',
)
