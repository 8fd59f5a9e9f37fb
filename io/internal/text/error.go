// Package text is what every reader and writer stands on: it turns a file,
// however it was compressed and encoded, into lines, words and numbers, and it
// states the limits on input.
package text

import (
	"fmt"
	"strconv"
	"strings"
)

// Limits on input, all far above real use.
const (
	MaxPoints = 50_000_000
	MaxLine   = 1 << 20 // bytes in a line, or in a word where line breaks do not matter
	MaxBytes  = 4 << 30 // in a file, once unpacked

	// An archive may unpack to freeBytes, or to maxExpansion times its size.
	freeBytes    = 64 << 20
	maxExpansion = 200
)

// Errorf returns an error that names a line, unless line is 0.
func Errorf(line int, format string, args ...any) error {
	err := fmt.Errorf(format, args...)
	if line == 0 {
		return err
	}
	return fmt.Errorf("line %d: %w", line, err)
}

// Quote makes a piece of input short and safe enough for a one-line message.
func Quote[S string | []byte](s S) string {
	const longest = 40
	if len(s) > longest {
		return strconv.Quote(strings.ToValidUTF8(string(s[:longest]), "") + "…")
	}
	return strconv.Quote(string(s))
}

// Count returns "1 point", "2 points" and the like.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// CheckCount refuses a point that would follow n others and pass MaxPoints.
func CheckCount(line, n int) error {
	if n >= MaxPoints {
		return Errorf(line, "there are more points than the limit of %d", MaxPoints)
	}
	return nil
}

// CheckExpansion refuses an archive that unpacks to an unreasonable size.
func CheckExpansion(packed, unpacked int64) error {
	if unpacked > freeBytes && unpacked/maxExpansion > packed {
		return fmt.Errorf("the archive unpacks to more than %d times its size, which is over the limit", maxExpansion)
	}
	return nil
}
