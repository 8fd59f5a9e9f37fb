package table

import (
	"strings"

	"github.com/treetour/treetour/io/internal/text"
)

// Guard puts an apostrophe before text that a spreadsheet would take for a
// formula. unguard takes it off again.
func Guard(s string) string {
	if _, isNumber := text.Number([]byte(s)); isNumber && s[0] == '-' || !likeFormula(s) {
		return s
	}
	return "'" + s
}

func unguard(s string) string {
	if strings.HasPrefix(s, "'") && likeFormula(s) {
		return s[1:]
	}
	return s
}

// likeFormula looks past apostrophes, so that guarding can be undone.
func likeFormula(s string) bool {
	s = strings.TrimLeft(s, "' \n")
	return s != "" && strings.IndexByte("=+-@\t\r", s[0]) >= 0
}
