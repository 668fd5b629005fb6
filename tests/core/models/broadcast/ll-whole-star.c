#include "tests/core/models/broadcast/ll-whole-star.h"

#include <glib.h>

#define FRAME 4
#define N_STATES 1024 /* four lengths of two bits, and two source states */

static const int owners[2 * FRAME] = { 0, 0, 0, 1, -1, -1, 1, 0 };
static const guint buffers[4] = { 3, 2, 2, 1 };
static const double routing[2][2] = { { 0.75, 0.25 }, { 0.4, 0.6 } };
static const double emit[2][2] = { { 0.2, 0.9 }, { 0.5, 0.1 } };
static const double leave[2][2] = { { 0.1, 0.2 }, { 0.3, 0.15 } };

typedef struct
{
  guint length[4], source[2];
  gboolean delivering[2];
  double chance;
} Path;

typedef struct
{
  guint slot;
  double next[N_STATES];
  LlWholeStar sums;
} Step;

static Path
offer (Step *step, Path path, guint queue, double chance)
{
  path.chance *= chance;
  step->sums.offered[queue] += path.chance / FRAME;
  if (path.length[queue] == buffers[queue])
    step->sums.lost[queue] += path.chance / FRAME;
  else
    path.length[queue]++;
  return path;
}

static void
observe (Step *step, Path path)
{
  guint state = path.source[0] << 8 | path.source[1] << 9;

  for (guint queue = 0; queue < 4; queue++)
    {
      state |= path.length[queue] << 2 * queue;
      step->sums.occupancy[queue][path.length[queue]] += path.chance / FRAME;
    }
  step->next[state] += path.chance;
}

static void
make_packets (Step *step, Path path, guint node)
{
  Path outcomes[2];
  guint source;

  if (node == 2)
    {
      observe (step, path);
      return;
    }

  source = path.source[node];
  outcomes[0] = offer (step, path, node, emit[node][source]);
  outcomes[1] = path;
  outcomes[1].chance *= 1.0 - emit[node][source];
  for (guint i = 0; i < 4; i++)
    {
      Path moved = outcomes[i / 2];

      moved.source[node] = source ^ i % 2;
      moved.chance *= i % 2 == 1 ? leave[node][source] : 1.0 - leave[node][source];
      make_packets (step, moved, node + 1);
    }
}

static void
send_packets (Step *step, Path path, guint n_done)
{
  int owner = n_done < 2 ? owners[2 * step->slot + n_done] : -1;

  if (n_done == 2)
    {
      path.length[2] -= path.delivering[0];
      path.length[3] -= path.delivering[1];
      make_packets (step, path, 0);
    }
  else if (owner < 0 || path.length[owner] == 0)
    send_packets (step, path, n_done + 1);
  else
    {
      path.length[owner]--;
      for (guint target = 0; target < 2; target++)
        send_packets (step, offer (step, path, 2 + target, routing[owner][target]), n_done + 1);
    }
}

LlWholeStar
ll_whole_star_solve (void)
{
  double law[N_STATES] = { 1.0 };
  Step step;

  /* The slowest mode, that of the first source, shrinks by 0.7 a slot. */
  for (guint slot = 0; slot < 200 * FRAME; slot++)
    {
      step.slot = slot % FRAME;
      memset (step.next, 0, sizeof step.next);
      if (step.slot == 0)
        memset (&step.sums, 0, sizeof step.sums);

      for (guint state = 0; state < N_STATES; state++)
        if (law[state] > 0.0)
          {
            Path path = { .length = { state & 3, state >> 2 & 3, state >> 4 & 3, state >> 6 & 3 },
                          .source = { state >> 8 & 1, state >> 9 },
                          .chance = law[state] };

            path.delivering[0] = path.length[2] > 0;
            path.delivering[1] = path.length[3] > 0;
            send_packets (&step, path, 0);
          }
      memcpy (law, step.next, sizeof law);
    }
  return step.sums;
}
