package app

import (
	"context"
	"path/filepath"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/treetour/treetour/app/internal/document"
	"github.com/treetour/treetour/app/internal/export"
	"github.com/treetour/treetour/app/internal/ui"
	"github.com/treetour/treetour/canvas"
)

// exportLabels say what the kinds of file are good for. One that is missing goes by
// its own name.
var exportLabels = map[string]string{
	".tsp": "Points as TSPLIB", ".tour": "Tour as TSPLIB",
	".csv": "Stops in order as CSV", ".xlsx": "Stops in order for Excel",
	".gpx": "Route as GPX", ".geojson": "Route as GeoJSON",
}

func (w *window) exportMenu() []action {
	menu := []action{{label: "Picture…", keys: command(fyne.KeyE), run: w.showPictureExport, enabled: w.hasPoints}, w.animationAction(), separator}
	menu = append(menu, w.dataExports(w.doc.Chosen, true)...)
	return append(menu, separator, action{label: "List of tours as CSV…", run: w.exportList, enabled: w.hasTours})
}

// dataExports returns an action for each kind of file that holds a tour, and perhaps
// for that of the points alone.
func (w *window) dataExports(tour func() *document.Tour, pointsToo bool) (menu []action) {
	for _, kind := range export.Kinds() {
		pointsOnly := kind.Extension == ".tsp"
		if kind.Picture || kind.Extension == document.Extension || pointsOnly && !pointsToo {
			continue
		}
		label, ok := exportLabels[kind.Extension]
		if !ok {
			label = kind.Name
		}
		menu = append(menu, action{
			label: label + "…",
			enabled: func() bool {
				return (pointsOnly || w.fresh(tour())) && (!kind.Geographic || w.doc.Instance().Metric.Geographic())
			},
			run: func() {
				ws, suffix := w.doc.Workspace(), ""
				if !pointsOnly {
					ws = w.doc.Workspace(tour())
				}
				if !pointsOnly && !kind.NeedsTour {
					suffix = "-route" // so as not to propose the file that the points came from
				}
				w.export(label, suffix, kind.Extension, func(ctx context.Context, path string, _ func(float64)) ([]string, error) {
					return export.Data(ctx, path, ws)
				})
			},
		})
	}
	return menu
}

// writer writes a file, and returns what the user should know about it.
type writer func(ctx context.Context, path string, progress func(done float64)) (notes []string, err error)

// export asks for a path, and writes to it in the background.
func (w *window) export(title, suffix, extension string, write writer) {
	w.chooseToWrite(title, "Export", suffix, extension, func(path string) {
		w.Preferences().SetString(folderKey, filepath.Dir(path))
		var notes []string
		w.doc.Run("Exporting "+filepath.Base(path), func(ctx context.Context, progress func(float64)) (err error) {
			notes, err = write(ctx, path, progress)
			return err
		}, func() {
			w.notices.Post("Exported "+path, briefly)
			w.warn(notes)
		})
	})
}

func (w *window) exportList() {
	in := w.doc.Instance()
	bound, _ := w.doc.Bound()
	var rows []export.Row
	for _, t := range w.tours.sorted() {
		rows = append(rows, export.Row{
			Instance: w.heading(), Points: in.Len(), Name: t.Name, Length: t.Length, Bound: bound, Took: t.Took, Stale: w.doc.Stale(t),
		})
	}
	w.export("List of tours", "-tours", ".csv", func(ctx context.Context, path string, _ func(float64)) ([]string, error) {
		return nil, export.List(ctx, path, rows)
	})
}

// heading returns the instance's name, for a title.
func (w *window) heading() string {
	if name := w.doc.Instance().Name; name != "" {
		return name
	}
	return strings.TrimSuffix(w.doc.Name(), document.Extension)
}

// pictureExport is the state of the dialog that exports a picture.
type pictureExport struct {
	base                  canvas.Picture
	view                  canvas.View
	title                 string
	dark, whole, selected bool
}

func (e *pictureExport) picture() canvas.Picture {
	switch p := e.base.(type) {
	case canvas.Scene:
		p.View, p.Title, p.Dark, p.Grid = e.view, e.title, e.dark, 0
		if e.whole {
			p.Viewport = p.Plane.Fit()
		}
		if !e.selected {
			p.Selected = nil
		}
		return p
	case canvas.Plot:
		p.Title, p.Dark = e.title, e.dark
		return p
	}
	return e.base
}

func (w *window) showPictureExport() {
	const defaultWidth, widest, previewWidth, previewHeight = 2400, 20000, 400, 270
	e := &pictureExport{base: w.scene(), whole: w.allInView()}
	e.title = w.heading() + ", " + countPoints(w.doc.Instance().Len())
	if own := w.page().picture; own != nil {
		e.base = own()
	}
	scene, isScene := e.base.(canvas.Scene)
	e.view = scene.View

	title, width, height := w.host.NewEntry(e.title), w.host.NewEntry(strconv.Itoa(defaultWidth)), w.host.NewEntry("")
	size := func() (s canvas.Size, err error) {
		if s.Width, err = parseCount("the width", width.Text, 16, widest); err != nil {
			return s, err
		}
		if strings.TrimSpace(height.Text) == "" {
			return e.picture().Size(s.Width), nil
		}
		s.Height, err = parseCount("the height", height.Text, 16, widest)
		return s, err
	}
	preview := w.host.NewPreview(previewWidth, previewHeight)
	update := func() {
		e.title = strings.TrimSpace(title.Text)
		if s, err := size(); err == nil {
			height.SetPlaceHolder(strconv.Itoa(e.picture().Size(s.Width).Height))
			preview.Present(e.picture(), s)
		}
	}
	for _, entry := range []*ui.Entry{title, width, height} {
		entry.OnChanged = func(string) { update() }
	}
	check := func(label string, flag *bool) ui.Field {
		c := w.host.NewCheck(label, func(on bool) { *flag = on; update() })
		c.Checked = *flag
		return ui.Field{Input: c}
	}
	extensions := []string{".png", ".svg"}
	format := w.host.NewSelect([]string{"PNG", "SVG (scales to any size)"}, func(int) {})
	format.Selected = format.Options[0]

	fields := []ui.Field{{Label: "Title", Input: title}, {Label: "Width", Input: width}, {Label: "Height", Input: height}, {Label: "Format", Input: format}}
	if w.view == stagesView {
		stage := w.host.NewSelect(stageNames, func(i int) { e.view = canvas.View(i); update() })
		stage.Selected = stageNames[e.view]
		fields = append(fields, ui.Field{Label: "Stages", Input: stage})
	}
	fields = append(fields, check("Dark background", &e.dark))
	if isScene {
		fields = append(fields, check("Fit to all the points", &e.whole))
	}
	if len(scene.Selected) > 0 {
		fields = append(fields, check("Mark the selection", &e.selected))
	}
	var chosen canvas.Size
	content := ui.Row(12, preview.Content, ui.Wide(280, ui.Form(fields...)))
	w.host.ShowDialog("Export a picture", 0, content, ui.Cancel, ui.Choice{
		Label: "Export…",
		Check: func() (err error) {
			chosen, err = size()
			return err
		},
		Do: func() {
			picture := e.picture()
			w.export("Export a picture", "", extensions[format.SelectedIndex()], func(ctx context.Context, path string, _ func(float64)) ([]string, error) {
				return nil, export.Picture(ctx, path, picture, chosen)
			})
		},
	})
	update()
}
