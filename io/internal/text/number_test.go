package text

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var decimal = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)

func checkNumber(fail func(string, ...any), word string) {
	want, err := strconv.ParseFloat(word, 64)
	got, ok := Number([]byte(word))
	if ok != (err == nil && decimal.MatchString(word)) || ok && math.Float64bits(got) != math.Float64bits(want) {
		fail("Number(%q) = %v, %v; strconv gives %v, %v", word, got, ok, want, err)
	}
	padded := (word + "        ")[:8]
	digits := padded[:8-len(strings.TrimLeft(padded, "0123456789"))]
	whole, _ := strconv.ParseUint(digits, 10, 64)
	if value, count := Digits([]byte(padded)); value != whole || count != len(digits) {
		fail("Digits(%q) = %d, %d", padded, value, count)
	}
}

func TestNumbersAgreeWithStrconv(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			checkNumber(t.Fatalf, rapid.StringMatching(`-?[0-9]{0,10}\.?[0-9]{0,10}`).Draw(t, "word"))
		}
		v := rapid.Float64Range(-1e15, 1e15).Draw(t, "v")
		if back, ok := Number(AppendNumber(nil, v)); !ok || back != v {
			t.Fatalf("%v reads back as %v", v, back)
		}
	})
}

func FuzzNumber(f *testing.F) {
	for _, word := range []string{"", ".", "-.", "-0", "1.", ".5", "1e5", "0x10", "1_0", "NaN", "+Inf", "1e999", "12345678", "9:/", "1\xfa2"} {
		f.Add(word)
	}
	f.Fuzz(func(t *testing.T, word string) { checkNumber(t.Fatalf, word) })
}
