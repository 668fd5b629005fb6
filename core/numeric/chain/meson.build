core_sources += files('ll-chain-eliminate.c', 'll-chain-level.c')
