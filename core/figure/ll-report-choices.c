#include "core/figure/ll-report-choices.h"

#include "core/study/ll-members.h"

const LlChoice ll_report_sections[] = {
  [LL_REPORT_ASSUMPTIONS] = { "assumptions", N_ ("What was assumed") },
  [LL_REPORT_PLANNING] = { "planning", N_ ("Planning") },
  [LL_REPORT_RESULTS] = { "results", N_ ("Results") },
  [LL_REPORT_SCENARIOS] = { "scenarios", N_ ("Scenarios") },
  [LL_REPORT_LINKS] = { "links", N_ ("Links") },
  [LL_REPORT_METHODS] = { "methods", N_ ("Methods and accuracy") },
  { NULL },
};

const LlReportChoices *
ll_report_choices_of (const LlStudy *study)
{
  static const LlReportChoices usual;
  const LlReportChoices *choices = ll_study_get_part (study, &ll_report_choices_kind);

  return choices != NULL ? choices : &usual;
}

static char *
dup_unless_empty (const char *text)
{
  return text != NULL && text[0] != '\0' ? g_strdup (text) : NULL;
}

static LlReportChoices *
part_new (const LlReportChoices *like)
{
  LlReportChoices *choices = ll_part_new (&ll_report_choices_kind, NULL, sizeof *choices);

  choices->title = dup_unless_empty (like->title);
  choices->author = dup_unless_empty (like->author);
  choices->omitted = like->omitted;
  choices->every_item = like->every_item;
  choices->extra = g_strdup (like->extra);
  return choices;
}

void
ll_report_choices_store (const LlReportChoices *choices, LlStudy *study)
{
  LlReportChoices *part = part_new (choices);

  if (part->title != NULL || part->author != NULL || part->omitted != 0 || part->every_item
      || part->extra != NULL)
    ll_study_set_part (study, part);
  else
    ll_study_remove_part (study, &ll_report_choices_kind);
  ll_part_unref (part);
}

static void
clear_choices (gpointer part)
{
  LlReportChoices *choices = part;

  g_free (choices->title);
  g_free (choices->author);
  g_free (choices->extra);
}

static gboolean
take_omitted (LlMembers *members, guint *omitted, GError **error)
{
  static const LlKey key = { "without", .kind = LL_KEY_CHOICE, .choices = ll_report_sections };
  g_auto (GStrv) names = NULL;

  if (!ll_members_take_texts (members, key.name, &names, error))
    return FALSE;
  for (char **name = names; name != NULL && *name != NULL; name++)
    {
      double section;

      if (!ll_key_parse_number (&key, *name, &section, error))
        return ll_members_blame (members, error);
      *omitted |= 1U << (guint) section;
    }
  return TRUE;
}

static gpointer
read_choices (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place, GError **error)
{
  LlReportChoices read = { 0 }, *choices = NULL;
  LlMembers members;

  if (ll_members_open (&members, node, place, G_MAXUINT, error)
      && ll_members_take_text (&members, "title", &read.title, error)
      && ll_members_take_text (&members, "author", &read.author, error)
      && ll_members_take_flag (&members, "tables_in_full", &read.every_item, error)
      && take_omitted (&members, &read.omitted, error))
    {
      read.extra = ll_members_rest (&members);
      choices = part_new (&read);
    }
  clear_choices (&read);
  return choices;
}

static void
write_choices (LlJsonWriter *writer, const char *name, gconstpointer part)
{
  const LlReportChoices *choices = part;
  const char *omitted[LL_REPORT_N_SECTIONS + 1] = { NULL };

  for (guint i = 0, count = 0; i < LL_REPORT_N_SECTIONS; i++)
    if (choices->omitted & 1U << i)
      omitted[count++] = ll_report_sections[i].name;
  ll_json_open (writer, name, '{', TRUE);
  ll_json_write_text (writer, "title", choices->title);
  ll_json_write_text (writer, "author", choices->author);
  ll_json_write_texts (writer, "without", (char *const *) omitted);
  ll_json_write_raw (writer, "tables_in_full", choices->every_item ? "true" : NULL);
  ll_json_write_raw (writer, NULL, choices->extra);
  ll_json_close (writer);
}

const LlPartKind ll_report_choices_kind = { "report",      FALSE,         read_choices,
                                            write_choices, clear_choices, .since_version = 3 };
