#include "core/models/grooming/ll-grooming-problem.h"

#include "core/base/ll-number.h"
#include "core/models/grooming/ll-grooming-design-json.h"
#include "core/models/grooming/ll-grooming-wavelengths.h"

/* Of one class of one stream. Within these no product of loads, rates and sizes leaves a double's range. */
#define MIN_ERLANGS 1e-100
#define MAX_ERLANGS 1e9

void
ll_grooming_free (gpointer data)
{
  LlGrooming *problem = data;

  g_clear_pointer (&problem->design, ll_design_free);
  g_free (problem->units);
  g_free (problem->weights);
  g_free (problem->largest_call);
  g_free (problem->first_attempt);
  g_free (problem->first_visit);
  g_free (problem->visited);
  g_free (problem);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlGrooming, ll_grooming_free)

static void
read_classes (LlGrooming *problem, LlContext *context)
{
  JsonNode *listed = ll_context_get_json (context, "classes");
  g_autoptr (JsonNode) usual = listed == NULL ? ll_json_parse (LL_GROOMING_DEFAULT_CLASSES, -1, NULL) : NULL;
  JsonArray *records = json_node_get_array (listed != NULL ? listed : usual);
  double scale = ll_context_get_number (context, "load_scale");

  problem->n_classes = json_array_get_length (records);
  for (guint i = 0; i < problem->n_classes; i++)
    {
      JsonObject *record = json_array_get_object_element (records, i);

      problem->classes[i] = (LlCallClass){
        .demand = (guint) ll_record_get_number (record, "demand", 1),
        .load = scale * ll_record_get_number (record, "load", 1),
        .holding_time = ll_record_get_number (record, "holding_time", 1),
      };
    }
}

static void
flatten_paths (LlGrooming *problem)
{
  GArray *first_visit = g_array_new (FALSE, FALSE, sizeof (guint));
  GArray *visited = g_array_new (FALSE, FALSE, sizeof (guint));

  problem->first_attempt = g_new (guint, problem->n_streams + 1);
  for (guint s = 0; s < problem->n_streams; s++)
    {
      const GPtrArray *paths = ll_design_stream (problem->design, s)->paths;

      problem->first_attempt[s] = first_visit->len;
      for (guint p = 0; p < paths->len; p++)
        {
          const GArray *path = g_ptr_array_index (paths, p);

          g_array_append_val (first_visit, visited->len);
          g_array_append_vals (visited, path->data, path->len);
        }
    }
  problem->first_attempt[problem->n_streams] = problem->n_attempts = first_visit->len;
  problem->n_visits = visited->len;
  g_array_append_val (first_visit, visited->len);
  problem->first_visit = (guint *) g_array_free (first_visit, FALSE);
  problem->visited = (guint *) g_array_free (visited, FALSE);
}

static guint
find_largest_call (const LlGrooming *problem, guint stream)
{
  guint largest = 0;

  for (guint attempt = problem->first_attempt[stream]; attempt < problem->first_attempt[stream + 1];
       attempt++)
    {
      guint narrowest = G_MAXUINT;

      for (guint visit = problem->first_visit[attempt]; visit < problem->first_visit[attempt + 1]; visit++)
        narrowest = MIN (narrowest, problem->units[problem->visited[visit]]);
      largest = MAX (largest, narrowest);
    }
  return largest;
}

static void
flatten (LlGrooming *problem, guint usual_units)
{
  const LlDesign *design = problem->design;

  problem->n_lightpaths = design->lightpaths->len;
  problem->units = g_new (guint, problem->n_lightpaths);
  for (guint i = 0; i < problem->n_lightpaths; i++)
    {
      guint own = ll_design_lightpath (design, i)->units;

      problem->units[i] = own > 0 ? own : usual_units;
    }

  problem->n_streams = design->streams->len;
  flatten_paths (problem);
  problem->weights = g_new (double, problem->n_streams);
  problem->largest_call = g_new (guint, problem->n_streams);
  for (guint s = 0; s < problem->n_streams; s++)
    {
      problem->weights[s] = ll_design_stream (design, s)->weight;
      problem->largest_call[s] = find_largest_call (problem, s);
    }
}

static gboolean
check_stream (const LlGrooming *problem, const LlStream *stream, GError **error)
{
  if (strstr (stream->id, ":class:") != NULL)
    return ll_bad_input (error,
                         _ ("Stream “%s”: an id may not contain “:class:”, which marks a class in results."),
                         stream->id);

  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    {
      double erlangs = stream->weight * problem->classes[call_class].load;

      if (erlangs < MIN_ERLANGS || erlangs > MAX_ERLANGS)
        return ll_bad_input (
            error,
            _ ("Stream “%s” offers %s Erlangs of class %u (weight × load_scale × load). That "
               "must be from %s to %s Erlangs."),
            stream->id, ll_number_rounded (erlangs, 3).text, call_class + 1, ll_number (MIN_ERLANGS).text,
            ll_number (MAX_ERLANGS).text);
    }
  return TRUE;
}

static gboolean
check_streams (const LlGrooming *problem, GError **error)
{
  if (problem->n_streams == 0)
    return ll_fail (
        error, LL_ERROR_NOTHING_TO_SOLVE,
        _ ("There are no streams, so there is no traffic. Add a stream, or unset the streams to get "
           "one for each demand."));

  for (guint s = 0; s < problem->n_streams; s++)
    if (!check_stream (problem, ll_design_stream (problem->design, s), error))
      return FALSE;
  return TRUE;
}

/* The records that a notice is about: how many, and the first few by name. */
typedef struct
{
  guint count;
  GString *names;
} Culprits;

static void
clear_culprits (Culprits *culprits)
{
  if (culprits->names != NULL)
    g_string_free (culprits->names, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Culprits, clear_culprits)

static void
add_culprit (Culprits *culprits, const LlDesign *design, const char *id)
{
  const guint most_named = 3;
  g_autofree char *name = culprits->count < most_named ? ll_design_describe_id (design, id) : g_strdup ("…");

  if (culprits->count == 0)
    culprits->names = g_string_new (name);
  else if (culprits->count <= most_named)
    g_string_append_printf (culprits->names, ", %s", name);
  culprits->count++;
}

static gboolean
has_stray_path (const LlDesign *design, const LlStream *stream)
{
  for (guint p = 0; p < stream->paths->len; p++)
    {
      guint source, target;

      ll_design_find_ends (design, g_ptr_array_index (stream->paths, p), &source, &target);
      if (source != stream->source || target != stream->target)
        return TRUE;
    }
  return FALSE;
}

static void
note_odd_streams (const LlDesign *design, LlNotices *notices)
{
  g_auto (Culprits) pathless = { 0 };
  g_auto (Culprits) stray = { 0 };

  for (guint s = 0; s < design->streams->len; s++)
    {
      const LlStream *stream = ll_design_stream (design, s);

      if (stream->paths->len == 0)
        add_culprit (&pathless, design, stream->id);
      else if (has_stray_path (design, stream))
        add_culprit (&stray, design, stream->id);
    }
  if (pathless.count > 0)
    ll_notices_add (
        notices, "streams",
        g_dngettext (GETTEXT_PACKAGE, "%u stream has no path of lightpaths and loses every call: %s",
                     "%u streams have no path of lightpaths and lose every call: %s", pathless.count),
        pathless.count, pathless.names->str);
  if (stray.count > 0)
    ll_notices_add (
        notices, "streams",
        g_dngettext (GETTEXT_PACKAGE, "%u stream has paths that do not all join the same two nodes: %s",
                     "%u streams have paths that do not all join the same two nodes: %s", stray.count),
        stray.count, stray.names->str);
}

static void
note_unused_lightpaths (const LlGrooming *problem, LlNotices *notices)
{
  g_autofree gboolean *used = g_new0 (gboolean, problem->n_lightpaths);
  g_auto (Culprits) unused = { 0 };

  for (guint visit = 0; visit < problem->n_visits; visit++)
    used[problem->visited[visit]] = TRUE;
  for (guint i = 0; i < problem->n_lightpaths; i++)
    if (!used[i])
      add_culprit (&unused, problem->design, ll_design_lightpath (problem->design, i)->id);
  if (unused.count > 0)
    ll_notices_add (notices, "lightpaths",
                    g_dngettext (GETTEXT_PACKAGE,
                                 "%u lightpath is on no stream’s path and carries nothing: %s",
                                 "%u lightpaths are on no stream’s path and carry nothing: %s", unused.count),
                    unused.count, unused.names->str);
}

static void
note_oversized_classes (const LlGrooming *problem, LlNotices *notices)
{
  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    {
      guint demand = problem->classes[call_class].demand;
      g_auto (Culprits) narrow = { 0 };

      for (guint s = 0; s < problem->n_streams; s++)
        if (problem->largest_call[s] > 0 && problem->largest_call[s] < demand)
          add_culprit (&narrow, problem->design, ll_design_stream (problem->design, s)->id);
      if (narrow.count > 0)
        ll_notices_add (
            notices, "classes",
            g_dngettext (
                GETTEXT_PACKAGE, "A call of class %u needs %u units, so it is always lost on %u stream: %s",
                "A call of class %u needs %u units, so it is always lost on %u streams: %s", narrow.count),
            call_class + 1, demand, narrow.count, narrow.names->str);
    }
}

static void
note_wavelength_clashes (const LlDesign *design, LlNotices *notices)
{
  g_autoptr (LlWavelengthUse) use = ll_wavelength_use_new (design);

  ll_wavelength_use_report_clashes (use, notices);
}

/* The default design takes as many wavelengths as it likes, which may be more than a fibre has. */
static void
note_default_design (const LlDesign *design, LlNotices *notices)
{
  guint highest = 0;

  for (guint i = 0; i < design->lightpaths->len; i++)
    highest = MAX (highest, ll_design_lightpath (design, i)->wavelength);
  if (highest > 1)
    ll_notices_add_kind (
        notices, LL_NOTICE_INFO, "lightpaths",
        g_dngettext (GETTEXT_PACKAGE, "The default design is in force: %u lightpaths on %u wavelength.",
                     "The default design is in force: %u lightpaths on %u wavelengths.", highest),
        design->lightpaths->len, highest);
}

static void
note_design (const LlDesign *design, LlContext *context)
{
  if (design->origin == LL_DESIGN_PAPER)
    ll_notices_add (
        context->notices, NULL,
        _ ("The study has no network, so the paper’s case 1 is being solved: four nodes in a line, "
           "with this study’s units, classes and load. Open the example paper-case1 to see it, or "
           "draw a network."));
  else if (design->origin == LL_DESIGN_DEFAULT)
    note_default_design (design, context->notices);
  else
    note_wavelength_clashes (design, context->notices);

  if (design->origin == LL_DESIGN_LISTED && context->study->demands != NULL)
    ll_notices_add (context->notices, "streams",
                    _ ("The listed streams are the traffic, so the study’s demands have no effect."));
  if (design->lightpaths->len > LL_GROOMING_MAX_LANES)
    ll_notices_add (context->notices, "lightpaths", _ ("The map draws no lanes for more than %u lightpaths."),
                    LL_GROOMING_MAX_LANES);
}

gpointer
ll_grooming_prepare (LlContext *context, GError **error)
{
  g_autoptr (LlGrooming) problem = g_new0 (LlGrooming, 1);

  problem->design = ll_design_in_force (context, error);
  if (problem->design == NULL)
    return NULL;
  read_classes (problem, context);
  flatten (problem, ll_context_get_count (context, "units"));
  if (!check_streams (problem, error))
    return NULL;

  note_design (problem->design, context);
  note_odd_streams (problem->design, context->notices);
  note_unused_lightpaths (problem, context->notices);
  note_oversized_classes (problem, context->notices);
  if (problem->design->origin == LL_DESIGN_DEFAULT && problem->n_lightpaths <= LL_GROOMING_MAX_LANES)
    ll_context_attach (context, ll_design_write_lightpaths (problem->design));
  return g_steal_pointer (&problem);
}
