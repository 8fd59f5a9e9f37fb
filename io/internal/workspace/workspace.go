// Package workspace reads and writes .treetour files.
package workspace

import (
	"time"

	"github.com/treetour/treetour/solver"
	"github.com/treetour/treetour/solver/tsp"
)

// Workspace is an instance with the work that has been done on it.
type Workspace struct {
	Instance *tsp.Instance
	Settings Settings
	Tours    []Tour
}

// Settings are the options of the solver that are worth keeping, named as in
// solver.Options. Zero values stand for the defaults.
type Settings struct {
	Method  string        `json:"method,omitzero"`
	Degree  int           `json:"degree,omitzero"`
	Depth   int           `json:"depth,omitzero"`
	Tree    string        `json:"tree,omitzero"`
	Root    *int32        `json:"root,omitzero"`
	Rounds  int           `json:"rounds,omitzero"`
	Improve time.Duration `json:"improve_nanoseconds,omitzero"`
	Seed    uint64        `json:"seed,omitzero"`
}

// SettingsOf returns the part of o that is kept.
func SettingsOf(o solver.Options) Settings {
	return Settings{
		Method: o.Method, Degree: o.Degree, Depth: o.Depth, Tree: o.Tree,
		Root: o.Root, Rounds: o.Rounds, Improve: o.Improve, Seed: o.Seed,
	}
}

// Options returns the solver's options for these settings.
func (s Settings) Options() solver.Options {
	return solver.Options{
		Method: s.Method, Degree: s.Degree, Depth: s.Depth, Tree: s.Tree,
		Root: s.Root, Rounds: s.Rounds, Improve: s.Improve, Seed: s.Seed,
	}
}

// Tour is a tour with its name and history.
type Tour struct {
	Name string `json:"name"`
	// Order is nil for a stale tour that no longer fits the points.
	Order  tsp.Tour `json:"-"`
	Length float64  `json:"length"`
	// Settings made the tour; nil for one that was imported or drawn.
	Settings        *Settings     `json:"settings,omitzero"`
	Took            time.Duration `json:"took_nanoseconds,omitzero"`
	OptimalShortcut bool          `json:"optimal_shortcut,omitzero"`
	// Stale is true if the instance has been edited since the tour was made.
	Stale bool `json:"stale,omitzero"`
	// Colour is the tour's place in the palette.
	Colour int `json:"colour,omitzero"`
}
