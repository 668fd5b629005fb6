#include "tests/core/formats/import/ll-import-test.h"

static void
append_node (GString *out, const LlNode *node)
{
  g_string_append (out, node->id);
  if (node->label != NULL)
    g_string_append_printf (out, "=%s", node->label);
  if (!isnan (node->latitude))
    g_string_append_printf (out, "@%g,%g", node->latitude, node->longitude);
  if (!isnan (node->x))
    g_string_append_printf (out, "(%g,%g)", node->x, node->y);
  g_string_append_c (out, ' ');
}

char *
ll_import_describe (const LlNetwork *network, const GArray *demands)
{
  GString *out = g_string_new (NULL);

  for (guint index = 0; index < network->nodes->len; index++)
    append_node (out, ll_network_node (network, index));
  g_string_append_c (out, '|');
  for (guint index = 0; index < network->links->len; index++)
    {
      const LlLink *link = ll_network_link (network, index);

      g_string_append_printf (out, " %s%c%s", ll_network_node (network, link->source)->id,
                              link->directed ? '>' : '-', ll_network_node (network, link->target)->id);
      if (link->fibres != 1)
        g_string_append_printf (out, "*%u", link->fibres);
      if (!isnan (link->length_km))
        g_string_append_printf (out, ":%g", link->length_km);
    }
  for (guint index = 0; demands != NULL && index < demands->len; index++)
    {
      const LlDemand *demand = &g_array_index (demands, LlDemand, index);

      g_string_append_printf (out, "%s %s>%s=%g", index == 0 ? " |" : "",
                              ll_network_node (network, demand->source)->id,
                              ll_network_node (network, demand->target)->id, demand->weight);
    }
  return g_string_free (out, FALSE);
}

LlOpened *
ll_import_try (const char *data, gssize size, const LlOpenOptions *options, GError **error)
{
  /* A copy with no NUL after it, so that a sanitizer sees a read past the end. */
  g_autoptr (GBytes) bytes = g_bytes_new (data, size < 0 ? strlen (data) : (gsize) size);

  return ll_open_bytes (bytes, "sample.dat", options, NULL, error);
}

void
ll_import_check_outcome (const LlImportCase *wanted, const char *description, const LlNotices *notices,
                         const GError *error)
{
  g_autoptr (GString) said = g_string_new (error != NULL ? error->message : "");

  for (guint index = 0; error == NULL && notices != NULL && index < notices->len; index++)
    g_string_append_printf (said, "%s ", ((LlNotice *) notices->pdata[index])->text);
  if (g_strcmp0 (description, wanted->network) != 0
      || (error != NULL && !g_str_has_prefix (said->str, "sample.dat: "))
      || (wanted->message != NULL ? strstr (said->str, wanted->message) == NULL : said->len > 0))
    {
      g_autofree char *start = g_utf8_make_valid (wanted->text, MIN (strlen (wanted->text), 500));

      g_printerr ("%s\n  gave: %s\n  said: %s\n  wanted: %s\n  and: %s\n", start,
                  description != NULL ? description : "an error", said->str,
                  wanted->network != NULL ? wanted->network : "an error",
                  wanted->message != NULL ? wanted->message : "silence");
      g_test_fail ();
    }
}

void
ll_import_check (const LlImportCase *cases, guint count)
{
  for (guint index = 0; index < count; index++)
    {
      g_autofree char *text = g_strdelimit (g_strdup (cases[index].text), "'", '"');
      g_autoptr (GError) error = NULL;
      g_autoptr (LlOpened) opened = ll_import_try (text, -1, NULL, &error);
      g_autofree char *description =
          opened != NULL ? ll_import_describe (opened->study->network, opened->study->demands) : NULL;

      ll_import_check_outcome (&cases[index], description, opened != NULL ? opened->notices : NULL, error);
    }
}
