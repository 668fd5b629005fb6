core_sources += files('ll-archive.c', 'll-cells.c', 'll-ods.c', 'll-xlsx.c')
