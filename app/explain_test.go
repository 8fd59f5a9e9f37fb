package app

import (
	"image/gif"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/treetour/treetour/assets"
)

func (r *rig) wantStep(text string) {
	r.t.Helper()
	r.loop.Until("the step", func() bool { return r.doc.Idle() && r.explainer().Settled() })
	if !strings.Contains(r.svg(), text) {
		r.t.Fatalf("step %d does not say %q", r.explainer().At(), text)
	}
}

func TestExplainFollowsKeysSettingsAndPoints(t *testing.T) {
	r := newRig(t)
	r.do("Explain")
	r.wantStep("nothing to explain")
	r.show(assets.Samples()[0].Instance())
	r.wantStep("these 12 points")
	r.typeKeys(fyne.KeyRight, fyne.KeyPageDown, fyne.KeyRight, fyne.KeyLeft)
	r.wantStep("2 of 11 edges")
	r.typeKeys(fyne.KeyEnd)
	r.wantStep("Length " + r.doc.Plane().FormatLength(r.doc.Live().Length) + " · depth-first")

	r.typeKeys(fyne.KeyUp, fyne.KeyUp, fyne.KeyUp)
	r.do("D = 3")
	r.wantStep("Degree limit D = 3")
	r.square()
	r.wantStep("these 4 points")

	e := r.explainer()
	r.typeKeys(fyne.KeySpace)
	if r.do("Stages"); e.Story() != nil || e.Playing() || r.scene().Slide != nil {
		t.Error("the story outlives its view")
	}
}

func TestExplainCanBeCancelledAndTriedAgain(t *testing.T) {
	r := newRig(t)
	r.show(assets.Samples()[len(assets.Samples())-1].Instance())
	r.showView("Explain")
	r.doc.Cancel()
	r.wantStep("try again")
	r.do("Play or pause")
	r.wantStep("these 5,000 points")
}

func TestExplainExportsAnAnimation(t *testing.T) {
	if testing.Short() {
		t.Skip("it draws and encodes every step")
	}
	r := newRig(t)
	r.square()
	r.do("Explain")
	path := filepath.Join(t.TempDir(), "steps.gif")
	r.do(animationExport)
	r.answer(path)
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if animation, err := gif.DecodeAll(file); err != nil || len(animation.Image) != r.explainer().Story().Len() {
		t.Errorf("the file does not have a frame for each step: %v", err)
	}
}
