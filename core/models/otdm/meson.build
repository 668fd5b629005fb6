core_sources += files('ll-otdm-left-out.c', 'll-otdm-links.c', 'll-otdm-published.c', 'll-otdm-refined.c', 'll-otdm.c')
