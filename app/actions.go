package app

import (
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/treetour/treetour/app/internal/ui"
)

// action is something that the user can do. Each is in a menu; buttons, shortcuts
// and the list of shortcuts are made from the same row.
type action struct {
	label   string // by which buttons and context menus find it
	icon    ui.Icon
	tip     string
	keys    keys
	run     func()
	enabled func() bool // nil for always
	checked func() bool // nil for never
	items   []action    // of a submenu, which has no run
}

var separator = action{}

func (a action) isEnabled() bool { return a.enabled == nil || a.enabled() }
func (a action) isChecked() bool { return a.checked != nil && a.checked() }

// keys is a shortcut. One with no modifier works only while no widget has the keyboard.
type keys struct {
	key      fyne.KeyName
	modifier fyne.KeyModifier
}

func plain(key fyne.KeyName) keys { return keys{key, 0} }

// command is Ctrl, or ⌘ on a Mac.
func command(key fyne.KeyName) keys { return keys{key, fyne.KeyModifierShortcutDefault} }

func shifted(key fyne.KeyName) keys {
	return keys{key, fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

const onMac = runtime.GOOS == "darwin"

func (k keys) String() string {
	var text string
	if k.modifier&fyne.KeyModifierShortcutDefault != 0 {
		if text = "Ctrl+"; onMac {
			text = "Cmd+"
		}
	}
	if k.modifier&fyne.KeyModifierShift != 0 {
		text += "Shift+"
	}
	return text + strings.NewReplacer("Return", "Enter", "Escape", "Esc", ",", "Comma", ".", "Period").Replace(string(k.key))
}

// shortcut returns the shortcut as Fyne will report it.
func (k keys) shortcut() fyne.Shortcut {
	switch k {
	case command(fyne.KeyZ):
		return &fyne.ShortcutUndo{}
	case command(fyne.KeyY):
		return &fyne.ShortcutRedo{}
	case command(fyne.KeyX):
		return &fyne.ShortcutCut{}
	case command(fyne.KeyC):
		return &fyne.ShortcutCopy{}
	case command(fyne.KeyV):
		return &fyne.ShortcutPaste{}
	case command(fyne.KeyA):
		return &fyne.ShortcutSelectAll{}
	}
	if k.key == "" || k.modifier == 0 && onMac { // Its menus would take the key from text fields.
		return nil
	}
	return &desktop.CustomShortcut{KeyName: k.key, Modifier: k.modifier}
}

// perform runs an action, after any edit in progress so that it sees what the user
// expects it to.
func (w *window) perform(a action) {
	w.doc.After(func() {
		if a.isEnabled() {
			a.run()
			w.refresh()
		}
	})
}

// menuBar keeps the main menu in step with the table of actions.
type menuBar struct {
	w     *window
	table []action
	items map[*fyne.MenuItem]action
}

func newMenuBar(w *window) *menuBar {
	m := &menuBar{w: w, table: w.menuTable()}
	w.watch(m.refresh)
	return m
}

func (m *menuBar) rebuild() {
	m.table, m.items = m.w.menuTable(), map[*fyne.MenuItem]action{}
	main := fyne.NewMainMenu()
	for _, menu := range m.table {
		main.Items = append(main.Items, fyne.NewMenu(menu.label, m.w.menuItems(menu.items, m.items)...))
	}
	file := main.Items[0].Items
	file[len(file)-1].IsQuit = true // or Fyne adds one that does not ask first
	m.w.frame.SetMainMenu(main)
}

// refresh rebuilds the menus only if it must, since that closes any that is open.
func (m *menuBar) refresh() {
	rebuild := m.items == nil
	for item, a := range m.items {
		rebuild = rebuild || item.Checked != a.isChecked() || onMac && item.Disabled == a.isEnabled()
		item.Disabled = !a.isEnabled()
	}
	if rebuild {
		m.rebuild()
	}
}

// menuItems makes items of actions. For the main menu, it enters them in an index.
func (w *window) menuItems(actions []action, index map[*fyne.MenuItem]action) []*fyne.MenuItem {
	items := make([]*fyne.MenuItem, len(actions))
	for i, a := range actions {
		item := &fyne.MenuItem{Label: a.label, IsSeparator: a.label == "", Disabled: !a.isEnabled(), Checked: a.isChecked()}
		if item.Shortcut = a.keys.shortcut(); !onMac {
			item.Label = "  " + item.Label + "     " // Fyne's menus have next to no margins.
		}
		switch {
		case a.items != nil:
			item.ChildMenu = fyne.NewMenu("", w.menuItems(a.items, index)...)
		case index != nil:
			item.Action = func() { w.fromMainMenu(a) }
		default:
			item.Action = func() { w.perform(a) }
		}
		if items[i] = item; index != nil {
			index[item] = a
		}
	}
	return items
}

// fromMainMenu deals with Fyne's giving the main menu its shortcuts even while a
// dialog is open: they belong to the dialog's text field.
func (w *window) fromMainMenu(a action) {
	if !w.host.Covered() {
		w.perform(a)
		return
	}
	field, ok := w.frame.Canvas().Focused().(fyne.Shortcutable)
	if !ok {
		return
	}
	switch shortcut := a.keys.shortcut().(type) {
	case *fyne.ShortcutCut:
		field.TypedShortcut(&fyne.ShortcutCut{Clipboard: w.Clipboard()})
	case *fyne.ShortcutCopy:
		field.TypedShortcut(&fyne.ShortcutCopy{Clipboard: w.Clipboard()})
	case *fyne.ShortcutPaste:
		field.TypedShortcut(&fyne.ShortcutPaste{Clipboard: w.Clipboard()})
	case *fyne.ShortcutUndo, *fyne.ShortcutRedo, *fyne.ShortcutSelectAll:
		field.TypedShortcut(shortcut)
	}
}

// search returns the first action of a table, or of its submenus, that matches.
func search(table []action, matches func(action) bool) (action, bool) {
	for _, a := range table {
		if matches(a) {
			return a, true
		}
		if found, ok := search(a.items, matches); ok {
			return found, true
		}
	}
	return action{}, false
}

// action returns the action that has a label. There must be one.
func (w *window) action(label string) action {
	a, ok := search(w.menus.table, func(a action) bool { return a.label == label })
	if !ok {
		panic("no action is labelled " + label)
	}
	return a
}

// actions is action for several labels, of which an empty one is a separator.
func (w *window) actions(labels ...string) []action {
	actions := make([]action, len(labels))
	for i, label := range labels {
		if label != "" {
			actions[i] = w.action(label)
		}
	}
	return actions
}

// button returns a button for the action with a label, showing its icon and a
// caption, which may be empty. That of a submenu drops it down.
func (w *window) button(style ui.Style, label, caption string) *ui.Button {
	a := w.action(label)
	tip := strings.TrimSuffix(a.label, "…")
	if a.keys.key != "" {
		tip += "  (" + a.keys.String() + ")"
	}
	if a.tip != "" {
		tip += "\n" + a.tip
	}
	b := w.host.NewButton(style, a.icon, caption, tip, func() { w.perform(a) })
	if a.items != nil {
		b.OnTapped = func() { b.ShowMenu(w.menuItems(a.items, nil)...) }
	}
	w.watch(func() {
		ui.Set(b, &b.Disabled, !a.isEnabled())
		ui.Set(b, &b.On, a.isChecked())
	})
	return b
}

// check returns a check box for the action with a label.
func (w *window) check(label string) *widget.Check {
	a := w.action(label)
	c := w.host.NewCheck(label, func(bool) { w.perform(a) })
	w.watch(func() { ui.Set(c, &c.Checked, a.isChecked()) })
	return c
}

// choice returns a drop-down list of the submenu with a label, of whose items one
// at most is checked.
func (w *window) choice(label string) *widget.Select {
	items := w.action(label).items
	var options []string
	for _, a := range items {
		options = append(options, a.label)
	}
	s := w.host.NewSelect(options, func(i int) { w.perform(items[i]) })
	w.watch(func() {
		current, _ := search(items, action.isChecked)
		ui.Set(s, &s.Selected, current.label)
	})
	return s
}

// option returns an action that gives a variable one of its values.
func option[T comparable](label string, variable *T, value T) action {
	return action{label: label, run: func() { *variable = value }, checked: func() bool { return *variable == value }}
}
