package table

import (
	"strings"

	"github.com/treetour/treetour/io/internal/text"
)

// Guard puts an apostrophe before text that a spreadsheet would take for a formula.
func Guard(s string) string {
	if !likeFormula(s) {
		return s
	}
	if _, isNumber := text.Number([]byte(s)); isNumber && s[0] == '-' {
		return s
	}
	return "'" + s
}

// unguard undoes Guard. A workbook's text is never guarded.
func unguard(cell []byte, d dialect) []byte {
	if len(cell) > 0 && cell[0] == '\'' && d != (dialect{}) && likeFormula(string(cell)) {
		return cell[1:]
	}
	return cell
}

// likeFormula looks past apostrophes, so that guarding can be undone.
func likeFormula(s string) bool {
	s = strings.TrimLeft(s, "' \n")
	return s != "" && strings.IndexByte("=+-@\t\r", s[0]) >= 0
}

// AppendText appends users' text as one cell that stays text, whichever separator
// a spreadsheet assumes.
func AppendText(b []byte, s string) []byte {
	if s = Guard(s); !strings.ContainsAny(s, ",;\t\"\r\n") {
		return append(b, s...)
	}
	return append(append(append(b, '"'), strings.ReplaceAll(s, `"`, `""`)...), '"')
}
