// Package assets holds Treetour's icon and its sample instances, all made for
// this project.
package assets

import _ "embed" // for the icon

// Icon is the program's icon, as a PNG 512 pixels square. It is made with
// "rsvg-convert icon.svg -o icon.png".
//
//go:embed icon.png
var Icon []byte
