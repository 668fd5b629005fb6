#include "ui/panels/inspector/ll-page.h"

/* Of the description, in px. It does not change under the user's typing. */
#define EMPTY_HEIGHT 48
#define FULL_HEIGHT 130

typedef struct
{
  LlPage page;
  LlField *title;
  GtkTextBuffer *description;
  gboolean refreshing;
  GtkWidget *network, *description_frame;
  GtkLabel *n_nodes, *n_links, *n_fibres, *n_demands, *parts, *paper;
  LlCounts counts;
} StudyPage;

static gboolean
apply_title (gpointer data, LlField *field, const char *text, GError **error)
{
  StudyPage *self = data;
  LlStudy *edited = ll_study_copy (ll_page_study (self));

  g_free (edited->title);
  edited->title = ll_text_is_blank (text) ? NULL : g_strstrip (g_strdup (text));
  ll_document_commit (self->page.document, edited, _ ("Change Title"));
  return TRUE;
}

static char *
get_description (StudyPage *self)
{
  char *text = NULL;

  g_object_get (self->description, "text", &text, NULL);
  return text;
}

/* Enter makes a new line here, so each change is committed as it is typed. */
static void
on_description_changed (StudyPage *self)
{
  if (self->refreshing)
    return;

  LlStudy *edited = ll_study_copy (ll_page_study (self));
  g_autofree char *text = get_description (self);

  g_free (edited->description);
  edited->description = *text != '\0' ? g_steal_pointer (&text) : NULL;
  ll_document_commit_repeating (self->page.document, edited, _ ("Change Description"), self);
}

static void
show_description (StudyPage *self, const char *description)
{
  g_autofree char *shown = get_description (self);

  self->refreshing = TRUE;
  if (!g_str_equal (shown, description))
    {
      gtk_text_buffer_set_text (self->description, description, -1);
      gtk_widget_set_size_request (self->description_frame, -1,
                                   *description != '\0' ? FULL_HEIGHT : EMPTY_HEIGHT);
    }
  self->refreshing = FALSE;
}

static void
show_counts (StudyPage *self, const LlStudy *study)
{
  const LlNetwork *network = study->network;
  gboolean known = ll_counts_update (&self->counts, &self->page);
  guint n_parts = known ? self->counts.n_components : 0;
  g_autofree char *parts = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "The network is in %u part.",
                                                         "The network is in %u separate parts.", n_parts),
                                            n_parts);
  guint64 n_fibres = 0;

  for (guint i = 0; i < network->links->len; i++)
    n_fibres += ll_network_link (network, i)->fibres;
  ll_page_show_count (self->n_nodes, network->nodes->len);
  ll_page_show_count (self->n_links, network->links->len);
  ll_page_show_count (self->n_fibres, n_fibres);
  if (study->demands == NULL && !known)
    gtk_label_set_text (self->n_demands, "…");
  else
    ll_page_show_count (self->n_demands,
                        study->demands != NULL ? study->demands->len : self->counts.n_connected_pairs);
  ll_note_set (self->parts, n_parts > 1 ? parts : NULL);
}

static void
refresh (LlPage *page)
{
  StudyPage *self = (StudyPage *) page;
  const LlStudy *study = ll_page_study (self);

  ll_field_show (self->title, study->title);
  show_description (self, study->description != NULL ? study->description : "");
  ll_note_set (self->paper, study->model->paper);
  gtk_widget_set_visible (self->network, study->model->uses_network);
  if (study->model->uses_network)
    show_counts (self, study);
}

static void
add_description (StudyPage *self)
{
  GtkWidget *view =
      g_object_new (GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE, "left-margin",
                    6, "right-margin", 6, "top-margin", 4, "bottom-margin", 4, NULL);

  ll_form_add_heading (self->page.box, _ ("Description"));
  ll_set_accessible_label (view, _ ("Description"));
  self->description = gtk_text_view_get_buffer (GTK_TEXT_VIEW (view));
  gtk_text_buffer_set_enable_undo (self->description, FALSE);
  g_signal_connect_swapped (self->description, "changed", G_CALLBACK (on_description_changed), self);
  self->description_frame = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", view, "has-frame", TRUE,
                                          "height-request", EMPTY_HEIGHT, NULL);
  gtk_box_append (self->page.box, self->description_frame);
}

static void
free_page (gpointer data)
{
  ll_counts_clear (&((StudyPage *) data)->counts);
  g_free (data);
}

LlPage *
ll_study_page_new (LlDocument *document)
{
  StudyPage *self = ll_page_new (sizeof (StudyPage), document, _ ("Study"), free_page);
  GtkBox *box = self->page.box;
  GtkBox *network = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  self->page.refresh = refresh;
  self->title = ll_field_new (_ ("Title"), apply_title, self);
  ll_field_set_placeholder (self->title, _ ("Title"));
  gtk_box_append (box, GTK_WIDGET (self->title));
  self->n_nodes = ll_page_add_fact (network, _ ("Nodes"));
  self->n_links = ll_page_add_fact (network, _ ("Links"));
  self->n_fibres = ll_page_add_fact (network, _ ("Fibres"));
  self->n_demands = ll_page_add_fact (network, _ ("Demands"));
  self->parts = ll_form_add_note (network, "warning");
  ll_note_set (ll_form_add_note (network, "dim-label"),
               _ ("Select a node, a link or a demand to see it here."));
  self->network = GTK_WIDGET (network);
  gtk_box_append (box, self->network);
  add_description (self);
  ll_form_add_heading (box, _ ("The model's paper"));
  self->paper = ll_form_add_note (box, "dim-label");
  return &self->page;
}
