#include "core/models/broadcast/ll-broadcast-units.h"

/* In microseconds. */
static double
get_packet_time (const LlStudy *study)
{
  return 8 * ll_study_number (study, "packet_size") / (1000 * ll_study_number (study, "line_rate"));
}

static double
get_tuning (const LlStudy *study)
{
  return ll_study_number (study, "tuning") * get_packet_time (study);
}

static double
to_packet_times (const LlStudy *study, double microseconds)
{
  return microseconds / get_packet_time (study);
}

static double
get_load (const LlStudy *study)
{
  return ll_study_number (study, "load") * ll_study_number (study, "line_rate");
}

static double
get_channel_rate (const LlStudy *study)
{
  return ll_study_number (study, "line_rate") * ll_study_number (study, "nodes")
         / ll_study_number (study, "channels");
}

const LlDerived ll_broadcast_derived[] = {
  { { "load_gbps", N_ ("Load"), N_ ("Gbit/s"), N_ ("From all nodes together."), .above_minimum = TRUE,
      .maximum = INFINITY },
    get_load,
    "load",
    .is_physical = TRUE,
    .is_load_axis = TRUE },
  { { "tuning_us", N_ ("Tuning time"), N_ ("µs"), N_ ("What a laser takes to change channel."),
      .maximum = INFINITY, .step = 0.25 },
    get_tuning,
    "tuning",
    to_packet_times,
    .is_physical = TRUE },
  { { "packet_time_us", N_ ("Packet time"), N_ ("µs"), N_ ("What one packet takes at the line rate.") },
    get_packet_time },
  { { "channel_gbps", N_ ("Channel rate"), N_ ("Gbit/s"),
      N_ ("The channels together are as fast as all receivers together, so more channels are slower ones.") },
    get_channel_rate },
  { { NULL } },
};
