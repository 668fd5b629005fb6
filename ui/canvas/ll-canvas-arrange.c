/* The Arrange command. The layout runs on a thread, and any change of the network drops it. */
#include "ui/canvas/ll-canvas-private.h"

#include "core/layout/ll-arrange.h"

static void
arrange_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const LlNetwork *network = data;
  LlPoint *points = g_new0 (LlPoint, network->nodes->len);

  ll_arrange (network, NULL, LL_ARRANGE_THOROUGHLY, points, cancellable);
  g_task_return_pointer (task, points, g_free);
}

/* The canvas cancels the task before it goes, so it is still there if there are points. */
static void
on_arranged (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree LlPoint *points = g_task_propagate_pointer (G_TASK (result), NULL);
  LlCanvas *self = data;
  LlStudy *study;

  if (points == NULL)
    return;
  g_clear_object (&self->arranging);
  study = ll_canvas_begin_edit (self);
  if (self->map->placement->geographic)
    ll_network_drop_geography (study->network);
  for (guint i = 0; i < study->network->nodes->len; i++)
    {
      ll_network_node (study->network, i)->x = rint (points[i].x);
      ll_network_node (study->network, i)->y = rint (points[i].y);
    }
  ll_canvas_commit (self, study, _ ("Arrange"));
  ll_canvas_fit (self);
  ll_canvas_refresh (self);
}

static void
start_arranging (LlCanvas *self)
{
  g_autoptr (GTask) task = NULL;

  ll_canvas_stop_arranging (self);
  self->arranging = g_cancellable_new ();
  task = g_task_new (NULL, self->arranging, on_arranged, self);
  g_task_set_task_data (task, ll_network_ref (self->map->network), (GDestroyNotify) ll_network_unref);
  g_task_run_in_thread (task, arrange_in_thread);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  ll_canvas_refresh (self);
}

gboolean
ll_canvas_stop_arranging (LlCanvas *self)
{
  if (self->arranging == NULL)
    return FALSE;
  g_cancellable_cancel (self->arranging);
  g_clear_object (&self->arranging);
  return TRUE;
}

static void
arrange_unlocated (LlCanvas *self)
{
  g_autoptr (LlPlacement) fresh = NULL;
  LlStudy *study = ll_canvas_begin_edit (self);

  for (guint i = 0; i < study->network->nodes->len; i++)
    if (isnan (ll_network_node (study->network, i)->latitude))
      ll_network_node (study->network, i)->x = ll_network_node (study->network, i)->y = NAN;
  fresh = ll_placement_new (study->network);
  ll_placement_settle (fresh, study->network);
  ll_canvas_commit (self, study, _ ("Arrange"));
  ll_canvas_fit (self);
}

static void
on_answered (GtkWidget *asker, const char *response, gpointer data)
{
  if (g_str_equal (response, "unlocated"))
    arrange_unlocated (LL_CANVAS (asker));
  else if (g_str_equal (response, "diagram"))
    start_arranging (LL_CANVAS (asker));
}

void
ll_canvas_arrange (LlCanvas *self)
{
  LlResponse answers[] = {
    { "cancel", _ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "diagram", _ ("Make a _Diagram"), ADW_RESPONSE_DESTRUCTIVE },
    { self->map->n_unlocated > 0 ? "unlocated" : NULL, _ ("Arrange Only _Unlocated Nodes"),
      ADW_RESPONSE_SUGGESTED },
    { NULL },
  };

  if (!self->map->placement->geographic)
    start_arranging (self);
  else
    ll_ask (GTK_WIDGET (self), _ ("Turn the Map Into a Diagram?"),
            _ ("Arranging all the nodes removes their latitude and longitude. The links keep their lengths, "
               "so the "
               "results stay the same. Undo brings the map back."),
            answers, on_answered, NULL);
}
