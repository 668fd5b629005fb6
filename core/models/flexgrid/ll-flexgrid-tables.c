#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/models/flexgrid/ll-flexgrid.h"

#define LEAST_SIZE 1e-6 /* of a rate, an efficiency or a carrier, so that no quotient overflows */
#define MOST_SIZE 1e6

enum
{
  COHERENT,
  DEEPRMSA,
  FLEX_NET_SIM,
};

const LlChoice ll_flexgrid_presets[] = {
  [COHERENT] = { "coherent", N_ ("Coherent") },
  [DEEPRMSA] = { "deeprmsa", N_ ("DeepRMSA") },
  [FLEX_NET_SIM] = { "flex-net-sim", N_ ("Flex Net Sim") },
  { NULL },
};

const LlKey ll_flexgrid_class_fields[] = {
  {
      .name = "gbps",
      .label = N_ ("Bit rate"),
      .unit = N_ ("Gb/s"),
      .help = N_ ("What one call of this class carries."),
      .minimum = LEAST_SIZE,
      .maximum = LL_MAX_GBPS,
      .default_value = 100,
      .required = TRUE,
  },
  {
      .name = "weight",
      .label = N_ ("Weight"),
      .help = N_ ("The classes share the calls in proportion to this."),
      .above_minimum = TRUE,
      .maximum = LL_MAX_WEIGHT,
      .default_value = 1,
  },
  {
      .name = "name",
      .label = N_ ("Name"),
      .help = N_ ("What charts and tables call this class, such as 10GE."),
      .kind = LL_KEY_NAME,
      .unset = N_ ("Its rate"),
  },
  { NULL },
};

const LlKey ll_flexgrid_format_fields[] = {
  {
      .name = "id",
      .label = N_ ("Name"),
      .help = N_ ("What this format is called, such as 400G 16QAM."),
      .kind = LL_KEY_ID,
      .required = TRUE,
  },
  {
      .name = "reach_km",
      .label = N_ ("Reach"),
      .unit = N_ ("km"),
      .help = N_ ("How far it goes without a regenerator."),
      .maximum = LL_MAX_LENGTH_KM,
      .default_value = NAN,
      .unset = N_ ("Unlimited"),
  },
  {
      .name = "carrier_gbps",
      .label = N_ ("Carrier rate"),
      .unit = N_ ("Gb/s"),
      .help = N_ ("What one carrier takes. A faster call gets several, side by side."),
      .minimum = LEAST_SIZE,
      .maximum = LL_MAX_GBPS,
      .default_value = NAN,
      .unset = "–",
  },
  {
      .name = "carrier_ghz",
      .label = N_ ("Carrier width"),
      .unit = N_ ("GHz"),
      .help = N_ ("The spectrum of one carrier."),
      .minimum = LEAST_SIZE,
      .maximum = MOST_SIZE,
      .default_value = NAN,
      .unset = "–",
  },
  {
      .name = "efficiency",
      .label = N_ ("Efficiency"),
      .unit = N_ ("bit/s/Hz"),
      .help = N_ ("In place of carriers: the bit rate over the spectrum that it needs."),
      .minimum = LEAST_SIZE,
      .maximum = MOST_SIZE,
      .default_value = NAN,
      .unset = "–",
  },
  {
      .name = "slots",
      .label = N_ ("Slots by class"),
      .help =
          N_ ("In place of carriers: a list with the slots for each class, such as [4, 7, 0]. With 0, the "
              "format cannot carry that class."),
      .kind = LL_KEY_VECTOR,
      .maximum = MOST_SIZE,
      .whole = TRUE,
      .default_value = NAN,
      .unset = "–",
  },
  { NULL },
};

char *
ll_flexgrid_suggest_classes (LlContext *context, GError **error)
{
  guint preset = ll_context_get_count (context, "preset");

  if (preset == COHERENT)
    return g_strdup (
        "[{\"gbps\": 100, \"weight\": 3}, {\"gbps\": 400, \"weight\": 5}, {\"gbps\": 800, \"weight\": 2}]");
  if (preset == FLEX_NET_SIM)
    return g_strdup ("[{\"gbps\": 10}, {\"gbps\": 40}, {\"gbps\": 100}, {\"gbps\": 400}, {\"gbps\": 1000}]");

  GString *text = g_string_new ("[");

  for (guint gbps = 25; gbps <= 100; gbps++)
    g_string_append_printf (text, "{\"gbps\": %u}%s", gbps, gbps < 100 ? ", " : "]");
  return g_string_free (text, FALSE);
}

#define CARRIER(id, gbps, ghz, km)                                                                           \
  "{\"id\": \"" id "\", \"reach_km\": " #km ", \"carrier_gbps\": " #gbps ", \"carrier_ghz\": " #ghz "}"
#define EFFICIENT(id, bits, km) "{\"id\": \"" id "\", \"reach_km\": " #km ", \"efficiency\": " #bits "}"

/* docs/models/flexgrid.md says where these come from. */
char *
ll_flexgrid_suggest_formats (LlContext *context, GError **error)
{
  static const char *const formats[][8] = {
    [COHERENT] = { CARRIER ("100G QPSK", 100, 50, 5440), CARRIER ("200G QPSK", 200, 87.5, 4000),
                   CARRIER ("400G QPSK", 400, 150, 5280), CARRIER ("200G 16QAM", 200, 50, 640),
                   CARRIER ("400G 16QAM", 400, 87.5, 480), CARRIER ("600G PCS", 600, 150, 1600),
                   CARRIER ("800G PCS", 800, 162.5, 640) },
    [DEEPRMSA] = { "{\"id\": \"BPSK\", \"efficiency\": 1}", EFFICIENT ("QPSK", 2, 2500),
                   EFFICIENT ("8QAM", 3, 1250), EFFICIENT ("16QAM", 4, 625) },
    [FLEX_NET_SIM] = { EFFICIENT ("BPSK", 1, 5520), EFFICIENT ("QPSK", 2, 2720), EFFICIENT ("8QAM", 3, 1360),
                       EFFICIENT ("16QAM", 4, 560) },
  };
  g_autofree char *rows = g_strjoinv (", ", (char **) formats[ll_context_get_count (context, "preset")]);

  return g_strconcat ("[", rows, "]", NULL);
}

double
ll_flexgrid_get_call_gbps (const LlStudy *study)
{
  g_autoptr (LlContext) context = ll_context_new (study, NULL);
  LlRateClass classes[LL_MAX_CLASSES];
  double weight = 0, mean = 0;

  for (guint c = 0, count = ll_widths_read_classes (context, classes); c < count; c++)
    {
      weight += classes[c].weight;
      mean += classes[c].weight / weight * (classes[c].gbps - mean);
    }
  return mean;
}

GStrv
ll_flexgrid_name_classes (const LlStudy *study)
{
  g_autoptr (LlContext) context = ll_context_new (study, NULL);
  LlRateClass classes[LL_MAX_CLASSES];
  guint count = ll_widths_read_classes (context, classes);
  GStrv names = g_new0 (char *, count + 1);

  for (guint c = 0; c < count; c++)
    {
      guint n_alike = 0;

      for (guint other = 0; other < count; other++)
        n_alike += classes[other].gbps == classes[c].gbps;
      names[c] = n_alike > 1 ? g_strdup_printf ("%u", c + 1)
                             : g_strconcat (ll_number (classes[c].gbps).text, "G", NULL);
    }
  return names;
}
