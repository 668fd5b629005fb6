#include "core/models/grooming/ll-grooming-accuracy.h"

#include "core/models/grooming/ll-grooming-bundles.h"

#define OPTIMISTIC_BELOW 0.01 /* the blocking under which the method was measured to be far out */
#define LEAST_SURVEYED 1e-4
#define MANY_PATHS 4 /* of one stream */

static guint
count_most_paths (const LlGrooming *problem)
{
  guint most = 0;

  for (guint s = 0; s < problem->n_streams; s++)
    most = MAX (most, problem->first_attempt[s + 1] - problem->first_attempt[s]);
  return most;
}

/* The first stream, and the lightpath that two of its paths share. FALSE if there is none. */
static gboolean
find_shared_lightpath (const LlGrooming *problem, char **stream_name, char **lightpath_name)
{
  g_autofree guint *last_user = g_new0 (guint, problem->n_lightpaths); /* a stream, counted from 1 */

  for (guint s = 0; s < problem->n_streams; s++)
    for (guint visit = problem->first_visit[problem->first_attempt[s]];
         visit < problem->first_visit[problem->first_attempt[s + 1]]; visit++)
      {
        guint lightpath = problem->visited[visit];

        if (last_user[lightpath] == s + 1)
          {
            *stream_name = ll_design_describe_id (problem->design, ll_design_stream (problem->design, s)->id);
            *lightpath_name =
                ll_design_describe_id (problem->design, ll_design_lightpath (problem->design, lightpath)->id);
            return TRUE;
          }
        last_user[lightpath] = s + 1;
      }
  return FALSE;
}

/* One stream alone on n lightpaths in a row is the worst case: they fill together, and count as n chances. */
static void
note_lightpaths_in_a_row (const LlGrooming *problem, LlNotices *notices)
{
  guint longest = 0;

  for (guint attempt = 0; attempt < problem->n_attempts; attempt++)
    longest = MAX (longest, problem->first_visit[attempt + 1] - problem->first_visit[attempt]);
  if (longest > 1)
    ll_notices_add (
        notices, NULL,
        _ ("The published method takes the lightpaths of a path to block independently. Where they carry "
           "mostly the same calls its blocking is too high, here by a factor of up to %u."),
        longest);
}

void
ll_grooming_note_accuracy (const LlGrooming *problem, double overall, LlContext *context)
{
  g_autofree char *stream = NULL, *lightpath = NULL;

  if (count_most_paths (problem) < 2)
    {
      note_lightpaths_in_a_row (problem, context->notices);
      return;
    }
  if (overall < OPTIMISTIC_BELOW)
    ll_notices_add (context->notices, NULL,
                    _ ("Below 1%% blocking the published method tends to be too optimistic: simulation "
                       "typically gives 1.3 to "
                       "1.9 times as much, and where streams overflow onto each other it can give more than "
                       "10 times. Check by simulation."));
  if (context->detail)
    ll_notices_add (
        context->notices, NULL,
        _ ("The published method is rough for single streams: on test networks, one value in ten was "
           "out by a factor of 3 or more, and the worst by 51."));
  if (find_shared_lightpath (problem, &stream, &lightpath))
    ll_notices_add (
        context->notices, "streams",
        _ ("Two paths of stream “%s” share lightpath “%s”. The published method takes them to block "
           "independently, so its blocking can be far too low. Use the best analysis or simulation."),
        stream, lightpath);
}

void
ll_grooming_note_refined_accuracy (const LlGrooming *problem, double overall, gboolean mutual,
                                   LlContext *context)
{
  g_autofree char *stream = NULL, *lightpath = NULL;

  if (count_most_paths (problem) < 2 || (problem->n_classes == 1 && ll_bundles_hold_all (problem)))
    return;
  if (overall < LEAST_SURVEYED)
    ll_notices_add (
        context->notices, NULL,
        _ ("With alternate paths, this analysis was checked only down to a blocking of 1e-4. Below "
           "that it may be out by several times, either way."));
  if (mutual && count_most_paths (problem) >= MANY_PATHS)
    ll_notices_add (context->notices, NULL,
                    _ ("Streams overflow onto each other over many paths. There this analysis can be out by "
                       "several times, either way. Check by simulation."));
  else if (mutual && overall > 0.01 && overall < 0.1)
    ll_notices_add (
        context->notices, NULL,
        _ ("At the load where mutual overflow starts to congest a network, this analysis can be up to "
           "1.7 times too high. Check by simulation."));
  if (find_shared_lightpath (problem, &stream, &lightpath))
    ll_notices_add (
        context->notices, "streams",
        _ ("Two paths of stream “%s” share lightpath “%s”. This analysis allows for that only roughly, "
           "and can be out by several times, either way. Check by simulation."),
        stream, lightpath);
}
