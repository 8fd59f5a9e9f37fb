package locale_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	_ "fyne.io/fyne/v2/lang"

	_ "github.com/treetour/treetour/app/internal/locale"
)

func TestStartUpIsQuiet(t *testing.T) {
	for _, setting := range []string{"LANG=C.UTF-8", "LC_ALL=C.utf8", "LANG=de_CH.UTF-8"} {
		self := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^$")
		self.Env = []string{setting}
		if output, err := self.CombinedOutput(); err != nil || strings.Contains(string(output), "Fyne") {
			t.Errorf("with %s: %v\n%s", setting, err, output)
		}
	}
}
