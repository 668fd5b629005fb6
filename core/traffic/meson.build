core_sources += files(
  'll-amount.c',
  'll-given-traffic.c',
  'll-traffic-growth.c',
  'll-traffic-list.c',
  'll-traffic-pattern.c',
  'll-traffic.c',
)
