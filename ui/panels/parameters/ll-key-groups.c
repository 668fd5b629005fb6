#include "ui/panels/parameters/ll-key-groups.h"

#include "ui/panels/parameters/ll-key-fold.h"
#include "ui/panels/parameters/ll-key-row.h"
#include "ui/panels/parameters/ll-target-row.h"
#include "ui/panels/parts/ll-form.h"

typedef struct
{
  LlKeyRow *row;
  LlKeyFold *fold; /* or NULL */
} Place;

struct _LlKeyGroups
{
  LlDocument *document;
  GArray *places;     /* of Place; those of one fold are together */
  GHashTable *placed; /* names */
};

GtkBox *
ll_card_add (GtkBox *box, const char *heading)
{
  GtkWidget *card = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "overflow",
                                  GTK_OVERFLOW_HIDDEN, "margin-top", heading != NULL ? 0 : 8, NULL);

  ll_form_set_style (card, "card", TRUE);
  ll_form_set_style (card, "ll-rows", TRUE);
  if (heading != NULL)
    gtk_widget_set_margin_top (GTK_WIDGET (ll_form_add_heading (box, heading)), 10);
  gtk_box_append (box, card);
  return GTK_BOX (card);
}

static void
add_row (LlKeyGroups *self, GtkBox *box, LlKeyFold *fold, const char *name)
{
  const LlModel *model = ll_document_get_study (self->document)->model;
  const LlDerived *derived = ll_model_find_derived (model, name);

  g_hash_table_add (self->placed, g_strdup (name));
  if (g_str_equal (name, ll_target_key.name))
    {
      GtkBox *row = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

      ll_target_row_add (row, self->document);
      gtk_box_append (box, GTK_WIDGET (row));
      return;
    }

  Place place = { ll_key_row_add (box, self->document,
                                  derived != NULL ? &derived->key : ll_keys_find (model->keys, name),
                                  derived),
                  fold };

  g_array_append_val (self->places, place);
}

static void
add_group (LlKeyGroups *self, GtkBox *box, GtkBox *folds, const LlKeyGroup *group)
{
  g_auto (GStrv) names = g_strsplit (group->names, ",", -1);
  LlKeyFold *fold = group->folded ? ll_key_fold_add (folds, _ (group->label)) : NULL;
  GtkBox *rows = fold != NULL ? ll_key_fold_get_box (fold) : ll_card_add (box, _ (group->label));

  for (char **name = names; *name != NULL; name++)
    add_row (self, rows, fold, *name);
}

static void
free_groups (gpointer data)
{
  LlKeyGroups *self = data;

  g_array_unref (self->places);
  g_hash_table_unref (self->placed);
  g_free (self);
}

LlKeyGroups *
ll_key_groups_add (GtkBox *box, GtkBox *folds, LlDocument *document)
{
  const LlModel *model = ll_document_get_study (document)->model;
  LlKeyGroups *self = g_new (LlKeyGroups, 1);
  LlKeyFold *rest = NULL;

  *self = (LlKeyGroups){ document, g_array_new (FALSE, FALSE, sizeof (Place)),
                         g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  for (const LlKeyGroup *group = model->groups; group != NULL && group->label != NULL; group++)
    add_group (self, box, folds, group);
  for (const LlKey *key = model->keys; key->name != NULL; key++)
    if (!g_hash_table_contains (self->placed, key->name))
      {
        rest = rest != NULL ? rest : ll_key_fold_add (folds, _ ("More"));
        add_row (self, ll_key_fold_get_box (rest), rest, key->name);
      }
  g_object_set_data_full (G_OBJECT (folds), "ll-key-groups", self, free_groups);
  return self;
}

/* The fold whose last row is at @index, or NULL. */
static LlKeyFold *
fold_ending_at (const LlKeyGroups *self, guint index)
{
  const Place *place = &g_array_index (self->places, Place, index);

  return index + 1 == self->places->len || place[1].fold != place->fold ? place->fold : NULL;
}

void
ll_key_groups_refresh (LlKeyGroups *self, const GPtrArray *sweeps)
{
  g_autoptr (GString) summary = g_string_new (NULL);

  for (guint i = 0; i < self->places->len; i++)
    {
      const Place *place = &g_array_index (self->places, Place, i);

      ll_key_row_refresh (place->row, sweeps);
      if (place->fold != NULL)
        ll_key_row_summarise (place->row, summary);
      if (fold_ending_at (self, i) == NULL)
        continue;
      ll_key_fold_set_summary (place->fold, summary->str);
      g_string_truncate (summary, 0);
    }
}

void
ll_key_groups_show_remarks (LlKeyGroups *self, const LlNotices *own, const LlNotices *notices,
                            const LlNotices *errors, gboolean stale)
{
  gboolean has_error = FALSE;

  for (guint i = 0; i < self->places->len; i++)
    {
      const Place *place = &g_array_index (self->places, Place, i);

      has_error |= ll_key_row_show_remarks (place->row, own, notices, errors, stale) && place->fold != NULL;
      if (fold_ending_at (self, i) == NULL)
        continue;
      ll_key_fold_set_has_error (place->fold, has_error);
      has_error = FALSE;
    }
}
