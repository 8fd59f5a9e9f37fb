package ui

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Choice is one of a dialog's buttons.
type Choice struct {
	Label string
	// Check, if set, can keep the dialog open, with its error on show.
	Check func() error
	// Do, if set, is called once the dialog has closed.
	Do func()
}

// Cancel is the choice that does nothing.
var Cancel = Choice{Label: "Cancel"}

// Dialog is a modal dialog. Unlike Fyne's own, it answers to the keyboard: Escape
// makes the first choice, and Enter the last.
type Dialog struct {
	// OnKey, if set, is offered other keys, and reports whether it used them.
	OnKey func(fyne.KeyName) bool

	host    *Host
	popUp   *widget.PopUp
	problem *widget.Label
	choices []Choice
}

// ShowDialog opens a dialog whose content is at least so wide.
func (h *Host) ShowDialog(title string, width float32, content fyne.CanvasObject, choices ...Choice) *Dialog {
	d := &Dialog{host: h, choices: choices, problem: NewParagraph("")}
	d.problem.Importance, d.problem.Hidden = widget.DangerImportance, true
	buttons := Row(8, layout.NewSpacer())
	for i, choice := range choices {
		button := &choiceButton{host: h}
		button.Text, button.OnTapped = choice.Label, func() { d.choose(choice) }
		button.ExtendBaseWidget(button)
		if i == len(choices)-1 {
			button.Importance = widget.HighImportance
		}
		buttons.Add(Wide(max(84, button.MinSize().Width+16), button))
	}
	heading := NewHeading(title, theme.SizeNameSubHeadingText)
	heading.Elastic = true
	body := Column(10, Inset(0, theme.InnerPadding(), heading), Wide(width, content), d.problem, Inset(2, 0, buttons))
	h.HideTip()
	d.popUp = widget.NewModalPopUp(Inset(12, 14, body), h.window.Canvas())
	d.popUp.Show()
	d.fit()
	h.dialogs = append(h.dialogs, d)
	return d
}

// choiceButton keeps Enter and Escape working once Tab has reached it.
type choiceButton struct {
	widget.Button
	host *Host
}

func (b *choiceButton) TypedKey(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace:
		b.OnTapped()
	default:
		b.host.TypedKey(event.Name)
	}
}

// fit takes two passes, as wrapped text knows its height only once it has a width.
func (d *Dialog) fit() {
	for range 2 {
		d.popUp.Resize(d.popUp.MinSize())
	}
}

func (d *Dialog) choose(c Choice) {
	if c.Check != nil {
		if err := c.Check(); err != nil {
			d.Complain(err)
			return
		}
	}
	d.Close()
	if c.Do != nil {
		c.Do()
	}
}

// Complain shows an error in the dialog, or hides it if there is none to tell.
func (d *Dialog) Complain(err error) {
	if err != nil {
		d.problem.SetText(Sentence(err.Error()))
	}
	SetVisible(d.problem, err != nil && err.Error() != "")
	d.fit()
}

// Close closes the dialog.
func (d *Dialog) Close() {
	d.popUp.Hide()
	d.host.dialogs = slices.DeleteFunc(d.host.dialogs, func(other *Dialog) bool { return other == d })
}

// Ask shows a dialog of plain text.
func (h *Host) Ask(title, text string, choices ...Choice) *Dialog {
	return h.ShowDialog(title, 420, NewParagraph(text), choices...)
}

// Sentence gives an error's text a full stop, and a capital unless it begins with
// a file's name.
func Sentence(text string) string {
	word, _, _ := strings.Cut(text, " ")
	if first, size := utf8.DecodeRuneInString(text); size > 0 && !strings.ContainsAny(word, `./\:`) {
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	return strings.TrimSuffix(text, ".") + "."
}

// Field is one line of a Form.
type Field struct {
	Label string
	Input fyne.CanvasObject
}

// Form sets inputs beside their labels.
func Form(fields ...Field) *fyne.Container {
	form := container.New(layout.NewFormLayout())
	for _, f := range fields {
		form.Add(Inset(0, theme.InnerPadding(), NewText(f.Label)))
		form.Add(f.Input)
	}
	return form
}

// Entry is a text field for a dialog, to which it passes the keys that are not for typing.
type Entry struct {
	widget.Entry
	host *Host
}

// NewEntry returns an entry that holds some text.
func (h *Host) NewEntry(text string) *Entry {
	e := &Entry{host: h}
	e.Text, e.Wrapping = text, fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	return e
}

// TypedKey implements fyne.Focusable.
func (e *Entry) TypedKey(event *fyne.KeyEvent) {
	if !e.host.TypedKey(event.Name) {
		e.Entry.TypedKey(event)
	}
}

// FocusGained selects the text, so that typing after Tab replaces it. A click then
// places the cursor as usual.
func (e *Entry) FocusGained() {
	e.Entry.FocusGained()
	e.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// Focus gives the entry the keyboard.
func (e *Entry) Focus() { e.host.window.Canvas().Focus(e) }
