#include "core/plan/ll-link-scores.h"

#include <math.h>

LlLinkScores *
ll_link_scores_new (const LlNetwork *network, const char *title, const char *flag_label)
{
  LlLinkScores *scores = g_atomic_rc_box_new (LlLinkScores);

  *scores = (LlLinkScores){ ll_network_ref (network), g_strdup (title), g_strdup (flag_label),
                            g_new0 (LlLinkScore, network->links->len), g_new0 (char *, network->nodes->len) };
  for (guint i = 0; i < network->links->len; i++)
    scores->links[i].value = NAN;
  return scores;
}

LlLinkScores *
ll_link_scores_ref (const LlLinkScores *scores)
{
  return g_atomic_rc_box_acquire ((LlLinkScores *) scores);
}

static void
scores_clear (gpointer data)
{
  LlLinkScores *scores = data;

  for (guint i = 0; i < scores->network->links->len; i++)
    {
      g_free (scores->links[i].text);
      g_free (scores->links[i].mark);
    }
  for (guint i = 0; i < scores->network->nodes->len; i++)
    g_free (scores->node_marks[i]);
  g_free (scores->node_marks);
  g_free (scores->links);
  g_free (scores->title);
  g_free (scores->flag_label);
  ll_network_unref (scores->network);
}

void
ll_link_scores_unref (LlLinkScores *scores)
{
  g_atomic_rc_box_release_full (scores, scores_clear);
}

gboolean
ll_link_scores_fit (const LlLinkScores *scores, const LlNetwork *network)
{
  if (network->links->len != scores->network->links->len)
    return FALSE;
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *now = ll_network_link (network, i), *then = ll_network_link (scores->network, i);

      if (now->source != then->source || now->target != then->target)
        return FALSE;
    }
  return TRUE;
}
