#include "ui/results/ll-notice-strip.h"

#include "core/answer/ll-answer-notes.h"
#include "ui/compat/ll-compat.h"
#include "ui/results/ll-results-words.h"

#define LINES 4         /* of text, shared among the notices in view */
#define MOST_FAILURES 2 /* in view, when notices want the room too */
#define MOST_IN_FULL 100

struct _LlNoticeStrip
{
  GtkBox parent_instance;

  GtkWidget *in_brief, *in_full, *button;
  gboolean folded;
  char *shown; /* all the texts, to tell when they have changed */
};

G_DEFINE_FINAL_TYPE (LlNoticeStrip, ll_notice_strip, GTK_TYPE_BOX)

typedef struct
{
  const char *icon, *style, *name;
} Look;

static const Look failure_look = { "dialog-error-symbolic", "error", N_ ("Error") };

static const Look notice_looks[] = {
  [LL_NOTICE_TWO_STATES] = { "dialog-warning-symbolic", "error", N_ ("Notice") },
  [LL_NOTICE_UNPLACED] = { "dialog-warning-symbolic", "error", N_ ("Notice") },
  [LL_NOTICE_UNMODELLED] = { "dialog-warning-symbolic", "error", N_ ("Not modelled") },
  [LL_NOTICE_WARNING] = { "dialog-warning-symbolic", "warning", N_ ("Notice") },
  [LL_NOTICE_INFO] = { "dialog-information-symbolic", "dim-label", N_ ("Information") },
};

static const LlNoticeKind kinds_by_weight[] = { LL_NOTICE_UNPLACED, LL_NOTICE_TWO_STATES,
                                                LL_NOTICE_UNMODELLED, LL_NOTICE_WARNING, LL_NOTICE_INFO };

typedef struct
{
  const char *text;
  const Look *look;
} Line;

static void
remove_children (GtkWidget *box)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (box)) != NULL;)
    gtk_box_remove (GTK_BOX (box), child);
}

/* @n_lines 0 shows all of @text. */
static void
add_line (GtkWidget *box, const char *text, const Look *look, guint n_lines)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  /* It hides the icon's baseline, with which GTK 4.8 measures the line in two ways that disagree. */
  GtkWidget *holder = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *icon = g_object_new (GTK_TYPE_IMAGE, "icon-name", look->icon, "pixel-size", 14, "valign",
                                  GTK_ALIGN_START, NULL);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE, "wrap",
                                   n_lines != 1, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

  gtk_widget_add_css_class (icon, look->style);
  ll_set_accessible_label (icon, _ (look->name));
  if (n_lines > 0)
    {
      g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "lines", n_lines, "tooltip-text", text, NULL);
      gtk_widget_add_css_class (label, "caption");
    }
  gtk_box_append (GTK_BOX (holder), icon);
  gtk_box_append (GTK_BOX (line), holder);
  gtk_box_append (GTK_BOX (line), label);
  gtk_box_append (GTK_BOX (box), line);
}

/* The button looks like the weightiest note. */
static void
show_severity (LlNoticeStrip *self, const Look *look, guint n_notes)
{
  g_autofree char *text = g_strdup_printf ("%u", n_notes);
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  gtk_box_append (GTK_BOX (content), g_object_new (GTK_TYPE_IMAGE, "icon-name", look->icon, "accessible-role",
                                                   GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  gtk_box_append (GTK_BOX (content), gtk_label_new (text));
  gtk_widget_add_css_class (content, look->style);
  gtk_menu_button_set_child (GTK_MENU_BUTTON (self->button), content);
}

static void
show_lines (LlNoticeStrip *self, const GArray *lines, guint n_failures)
{
  guint n_notices = lines->len - n_failures;
  guint failures_in_view = MIN (n_failures, MAX (LINES - MIN (n_notices, LINES), MOST_FAILURES));
  guint notices_in_view = MIN (n_notices, LINES - failures_in_view);
  guint n_in_view = failures_in_view + notices_in_view, n_left = lines->len - n_in_view;
  g_autofree char *more =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u More", "%u More", n_left), n_left);

  remove_children (self->in_brief);
  remove_children (self->in_full);
  for (guint i = 0; i < lines->len; i++)
    {
      const Line *line = &g_array_index (lines, Line, i);

      if (!self->folded && (i < n_failures ? i < failures_in_view : i - n_failures < notices_in_view))
        add_line (self->in_brief, line->text, line->look, LINES / n_in_view);
      if (i < MOST_IN_FULL)
        add_line (self->in_full, line->text, line->look, 0);
    }
  if (lines->len > MOST_IN_FULL)
    add_line (self->in_full, _ ("There are more notices. The command line prints them all."),
              &notice_looks[LL_NOTICE_INFO], 0);

  if (self->folded && lines->len > 0)
    show_severity (self, g_array_index (lines, Line, 0).look, lines->len);
  else if (n_left > 0)
    gtk_menu_button_set_label (GTK_MENU_BUTTON (self->button), more);
  else
    gtk_menu_button_set_icon_name (GTK_MENU_BUTTON (self->button), "pan-up-symbolic");
  gtk_widget_set_visible (GTK_WIDGET (self), lines->len > 0);
}

static guint
count (const LlNotices *notices)
{
  return notices != NULL ? notices->len : 0;
}

/* Of Line, which borrow the texts. */
static GArray *
list_lines (const LlNotices *failures, const LlNotices *notices)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (Line));

  for (guint i = 0; i < count (failures); i++)
    g_array_append_vals (lines, &(Line){ ((const LlNotice *) failures->pdata[i])->text, &failure_look }, 1);

  /* A method's word on its accuracy follows those about the study, and matters more. */
  for (guint rank = 0; rank < G_N_ELEMENTS (kinds_by_weight); rank++)
    for (guint i = count (notices); i-- > 0;)
      {
        const LlNotice *notice = notices->pdata[i];

        if (notice->kind == kinds_by_weight[rank])
          g_array_append_vals (lines, &(Line){ notice->text, &notice_looks[notice->kind] }, 1);
      }
  return lines;
}

void
ll_notice_strip_set_notices (LlNoticeStrip *self, const LlNotices *failures, const LlNotices *notices)
{
  g_autoptr (GArray) lines = list_lines (failures, notices);
  g_autoptr (GString) joined = g_string_new (NULL);

  for (guint i = 0; i < lines->len; i++)
    g_string_append_printf (joined, "%s\n", g_array_index (lines, Line, i).text);
  if (g_strcmp0 (joined->str, self->shown) == 0)
    return;
  g_free (self->shown);
  self->shown = g_strdup (joined->str);
  show_lines (self, lines, count (failures));
}

void
ll_notice_strip_set_results (LlNoticeStrip *self, const LlResults *results, const LlNotices *more)
{
  g_autoptr (LlNotices) failures = ll_results_list_failures (results);
  g_autoptr (LlNotices) notices = results != NULL ? ll_answer_list_notices (results) : ll_notices_new ();
  const LlEntry *answer = ll_answer_entry (results);
  const LlNotice *own =
      answer != NULL ? ll_notices_find_kind (answer->block->notices, LL_NOTICE_TWO_STATES) : NULL;

  /* The headline tells of that one, and it stands in full beside its key. */
  for (guint i = count (notices); own != NULL && own->key != NULL && i-- > 0;)
    if (g_str_equal (((const LlNotice *) notices->pdata[i])->text, own->text))
      g_ptr_array_remove_index (notices, i);
  ll_notices_add_all (notices, more);
  ll_notice_strip_set_notices (self, failures, notices);
}

static void
ll_notice_strip_finalize (GObject *object)
{
  g_free (LL_NOTICE_STRIP (object)->shown);
  G_OBJECT_CLASS (ll_notice_strip_parent_class)->finalize (object);
}

static void
ll_notice_strip_class_init (LlNoticeStripClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ll_notice_strip_finalize;
}

static void
ll_notice_strip_init (LlNoticeStrip *self)
{
  GtkWidget *scroller;

  self->in_brief =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 1, "valign",
                    GTK_ALIGN_CENTER, "margin-start", 8, "margin-top", 3, "margin-bottom", 3, NULL);
  self->in_full = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 10, NULL);
  scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->in_full, "hscrollbar-policy",
                           GTK_POLICY_NEVER, "width-request", 440, "min-content-height", 60,
                           "max-content-height", 320, "propagate-natural-height", TRUE, NULL);
  self->button =
      g_object_new (GTK_TYPE_MENU_BUTTON, "name", "all-notices", "has-frame", FALSE, "direction",
                    GTK_ARROW_UP, "valign", GTK_ALIGN_CENTER, "tooltip-text", _ ("Show Notices in Full"),
                    "popover", g_object_new (GTK_TYPE_POPOVER, "child", scroller, NULL), NULL);
  ll_set_accessible_label (self->button, _ ("Show Notices in Full"));

  gtk_box_append (GTK_BOX (self), self->in_brief);
  gtk_box_append (GTK_BOX (self), self->button);
}

GtkWidget *
ll_notice_strip_new (void)
{
  return g_object_new (LL_TYPE_NOTICE_STRIP, "visible", FALSE, NULL);
}

GtkWidget *
ll_notice_strip_new_folded (void)
{
  LlNoticeStrip *self = LL_NOTICE_STRIP (ll_notice_strip_new ());

  self->folded = TRUE;
  gtk_widget_set_visible (self->in_brief, FALSE);
  g_object_set (self->button, "direction", GTK_ARROW_DOWN, "tooltip-text", _ ("Notes"), NULL);
  ll_set_accessible_label (self->button, _ ("Notes"));
  return GTK_WIDGET (self);
}
