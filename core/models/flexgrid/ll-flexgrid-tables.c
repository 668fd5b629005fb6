#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/models/flexgrid/ll-flexgrid.h"
#include "core/study/ll-table-value.h"

#define LEAST_SIZE 1e-6 /* of a rate, an efficiency or a carrier, so that no quotient overflows */
#define MOST_SIZE 1e6

enum
{
  COHERENT,
  DEEPRMSA,
  FLEX_NET_SIM,
};

const LlChoice ll_flexgrid_presets[] = {
  [COHERENT] = { "coherent", N_ ("Coherent 100–800G") },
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

static JsonNode *
get_table (LlContext *context, const char *name)
{
  if (ll_context_get_json (context, name) != NULL)
    return json_node_ref (ll_context_get_json (context, name));

  g_autofree char *text = ll_keys_find (ll_flexgrid_model.keys, name)->suggest (context, NULL);

  return ll_json_parse (text, -1, NULL);
}

static double
number_in (JsonNode *row, const char *name, double otherwise)
{
  double number = 0;

  return ll_json_get_number (ll_table_member (row, name), &number) ? number : otherwise;
}

/* Returns how many there are. */
static guint
read_classes (LlContext *context, LlRateClass *classes)
{
  g_autoptr (JsonNode) rows = get_table (context, "classes");

  for (guint c = 0; c < ll_table_length (rows); c++)
    classes[c] = (LlRateClass){ number_in (ll_table_element (rows, c), "gbps", 0),
                                number_in (ll_table_element (rows, c), "weight", 1) };
  return ll_table_length (rows);
}

double
ll_flexgrid_get_call_gbps (const LlStudy *study)
{
  g_autoptr (LlContext) context = ll_context_new (study, NULL);
  LlRateClass classes[LL_MAX_CLASSES];
  double weight = 0, mean = 0;

  for (guint c = 0, count = read_classes (context, classes); c < count; c++)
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
  guint count = read_classes (context, classes);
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

static gboolean
read_format (LlWidths *widths, JsonNode *row, GError **error)
{
  LlFormat *format = &widths->formats[widths->n_formats++];
  JsonNode *slots = ll_table_member (row, "slots");

  *format = (LlFormat){ json_node_dup_string (ll_table_member (row, "id")),
                        number_in (row, "reach_km", INFINITY), number_in (row, "efficiency", 0),
                        number_in (row, "carrier_gbps", 0), number_in (row, "carrier_ghz", 0) };
  if ((format->carrier_gbps > 0) != (format->carrier_ghz > 0))
    return ll_bad_input (error,
                         _ ("The format “%s”, in row %u, needs both a carrier rate and a carrier width."),
                         format->id, widths->n_formats);
  if ((format->efficiency > 0) + (format->carrier_gbps > 0) + (slots != NULL) != 1)
    return ll_bad_input (
        error,
        _ ("The format “%s”, in row %u, must have exactly one size: a carrier’s rate and width, "
           "an efficiency, or slots by class."),
        format->id, widths->n_formats);
  if (slots != NULL && ll_table_length (slots) != widths->n_classes)
    return ll_bad_input (
        error, _ ("The format “%s”, in row %u, must list slots for each class: %u in all, and not %u."),
        format->id, widths->n_formats, widths->n_classes, ll_table_length (slots));
  for (guint c = 0; c < ll_table_length (slots); c++)
    format->slots[c] = (guint) json_node_get_double (ll_table_element (slots, c));
  return TRUE;
}

static gboolean
check_carried (const LlWidths *widths, GError **error)
{
  for (const LlCallKind *kind = widths->kinds; kind < widths->kinds + widths->n_kinds; kind++)
    if (kind->widths[widths->n_formats] == 0)
      return ll_bad_input (error,
                           _ ("No format can carry the class in row %u (%s Gb/s): each gives it 0 slots."),
                           kind->first_class + 1, ll_number (widths->classes[kind->first_class].gbps).text);
  return TRUE;
}

LlWidths *
ll_flexgrid_read_widths (LlContext *context, GError **error)
{
  g_autoptr (LlWidths) widths = g_new0 (LlWidths, 1);
  g_autoptr (JsonNode) formats = get_table (context, "formats");

  widths->slot_ghz = ll_context_get_number (context, "slot_width");
  widths->guard_slots = ll_context_get_count (context, "guard_slots");
  widths->n_classes = read_classes (context, widths->classes);
  for (guint row = 0; row < ll_table_length (formats); row++)
    if (!read_format (widths, ll_table_element (formats, row), error))
      return NULL;
  ll_widths_finish (widths);
  return check_carried (widths, error) ? g_steal_pointer (&widths) : NULL;
}
