package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/treetour/treetour/io/files"
	"github.com/treetour/treetour/solver"
	"github.com/treetour/treetour/solver/tsp"
)

// solverFlags are nil where they were not given, so that a workspace's own
// settings hold.
type solverFlags struct {
	Degree  *int           `group:"Solving" placeholder:"D" help:"The degree limit, from 1 (leave the tree as it is) to ${maxDegree}; default ${defaultDegree}."`
	Depth   *int           `group:"Solving" placeholder:"K" help:"The depth limit of the search; default 0, which is none."`
	Tree    *string        `group:"Solving" placeholder:"TREE" help:"The tree to shortcut: ${trees}; default mst."`
	Rounds  *int           `group:"Solving" placeholder:"N" help:"Rounds of tree search."`
	Improve *time.Duration `group:"Solving" placeholder:"DURATION" help:"Run local search for this long, such as 10s. Ctrl-C keeps the best tour so far."`
	Bound   bool           `group:"Solving" help:"Also prove the Held-Karp lower bound."`
	Seed    *uint64        `group:"Solving" placeholder:"S" help:"The seed of random choices; default 1."`
	Threads int            `group:"Solving" placeholder:"N" help:"How many threads to use; default all cores."`
}

// Validate catches mistakes before a large file is read.
func (f solverFlags) Validate() error {
	switch {
	case f.Degree != nil && (*f.Degree < 1 || *f.Degree > solver.MaxDegree):
		return fmt.Errorf("--degree must be from 1 to %d, not %d", solver.MaxDegree, *f.Degree)
	case f.Tree != nil && *f.Tree != solver.TreeMST && *f.Tree != solver.TreeHeldKarp:
		return fmt.Errorf("--tree must be %s or %s, not %q", solver.TreeMST, solver.TreeHeldKarp, *f.Tree)
	case given(f.Depth, 0) < 0, given(f.Rounds, 0) < 0, given(f.Improve, 0) < 0, f.Threads < 0:
		return errors.New("--depth, --rounds, --improve and --threads cannot be negative")
	}
	return nil
}

func given[T any](flag *T, otherwise T) T {
	if flag == nil {
		return otherwise
	}
	return *flag
}

// options lays the flags over the settings that the file had.
func (f solverFlags) options(kept files.Settings) solver.Options {
	return solver.Options{
		Method: kept.Method, Root: kept.Root,
		Degree: given(f.Degree, kept.Degree), Depth: given(f.Depth, kept.Depth), Tree: given(f.Tree, kept.Tree),
		Rounds: given(f.Rounds, kept.Rounds), Improve: given(f.Improve, kept.Improve),
		Seed: given(f.Seed, cmp.Or(kept.Seed, 1)), Bound: f.Bound, Threads: f.Threads,
	}
}

func findMethod(name string) (solver.Method, error) {
	methods := solver.Methods()
	if i := slices.IndexFunc(methods, func(m solver.Method) bool { return m.Name == cmp.Or(name, methods[0].Name) }); i >= 0 {
		return methods[i], nil
	}
	return solver.Method{}, usagef("there is no method %q; the methods are %s", name, helpVariables()["methods"])
}

type solveCommand struct {
	File    string   `arg:"" help:"The instance or workspace; - is standard input."`
	Outputs []string `name:"output" short:"o" sep:"none" placeholder:"OUT" help:"Write the result; may be repeated. By extension: ${extensions}; - is the tour on standard output."`
	JSON    bool     `help:"Print the figures as JSON."`
	Method  string   `group:"Solving" placeholder:"METHOD" help:"One of ${methods}; default ${defaultMethod}."`
	From    string   `group:"Solving" placeholder:"TOUR" help:"Begin --rounds or --improve from this tour."`

	Solver  solverFlags  `embed:""`
	Route   routeFlags   `embed:""`
	Input   inputFlags   `embed:""`
	Picture pictureFlags `embed:""`
}

func (s *solveCommand) Run(c *console) error {
	if _, err := findMethod(s.Method); err != nil {
		return err
	}
	if s.JSON && slices.Contains(s.Outputs, standardStream) {
		return usagef("--json and -o - cannot share standard output")
	}
	if err := cmp.Or(oneStandardInput(s.File, s.From), checkOutputs(s.Outputs, nil),
		s.Picture.allow("stages", "tree", "increased", "tour", "overlay")); err != nil {
		return err
	}
	began := time.Now()
	file, err := c.open(s.File, s.Input)
	if err != nil {
		return err
	}
	read, in := time.Since(began), file.Instance
	if err := cmp.Or(s.Route.apply(file), checkOutputs(s.Outputs, in)); err != nil {
		return err
	}
	options := s.Solver.options(file.Settings)
	options.Method = cmp.Or(s.Method, options.Method)
	if s.From != "" {
		tours, err := c.openTours(s.From, in)
		if err != nil {
			return err
		}
		options.From = tours[0].Order
	}
	result, err := c.solve(s.File, "", in, &options)
	if err != nil {
		return err
	}
	// The tour is in hand, so Ctrl-C that ended its search must not stop its saving.
	if c.ctx.Err() != nil {
		c.ctx = context.WithoutCancel(c.ctx)
	}
	tour := keep(options, result)
	ws := files.Workspace{Instance: in, Settings: files.SettingsOf(options), Tours: withEarlier(file.Tours, tour)}
	if err := c.writeOutputs(s.Outputs, ".tour", &ws, s.Picture.ofResult(reportName(s.File, in), &ws, options, result)); err != nil {
		return err
	}
	figures := summarise(s.File, in, options, result, read)
	switch {
	case s.JSON:
		if options.From != nil {
			figures.Method = displayName(s.From)
		}
		return printJSON(c.Stdout, figures)
	case slices.Contains(s.Outputs, standardStream):
		return nil
	}
	_, err = fmt.Fprint(c.Stdout, describe(in, tour.Name, figures))
	return err
}

// solve runs the solver behind a progress bar. If Ctrl-C interrupts a search that
// already has a tour, that tour is the result, and options loses its Bound.
func (c *console) solve(path, stagePrefix string, in *tsp.Instance, options *solver.Options) (*solver.Result, error) {
	bar, began := c.newProgress(), time.Now()
	var best atomic.Pointer[tsp.Tour]
	watched := *options
	watched.Progress = bar.solving(stagePrefix)
	watched.Improved = func(tour tsp.Tour, _ float64) { best.Store(&tour) }
	result, err := solver.Solve(c.ctx, in, watched)
	bar.close()
	if errors.Is(err, context.Canceled) && best.Load() != nil {
		options.Bound = false
		result, err = solver.Solve(context.WithoutCancel(c.ctx), in, solver.Options{From: *best.Load(), Threads: options.Threads})
		if err == nil {
			result.TotalTime = time.Since(began)
			result.Warnings = append(result.Warnings, "Interrupted: this is the best tour found so far.")
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", displayName(path), err)
	}
	c.warn(path, result.Warnings)
	return result, nil
}

// keep makes a result a named tour.
func keep(options solver.Options, result *solver.Result) files.Tour {
	tour := files.Tour{
		Name: tourName(options), Order: result.Tour, Length: result.Length,
		Took: result.TotalTime, OptimalShortcut: result.OptimalShortcut,
	}
	if options.From == nil {
		tour.Settings = new(files.SettingsOf(options))
	}
	return tour
}

// withEarlier puts new tours before those of a workspace, replacing namesakes.
func withEarlier(earlier []files.Tour, tours ...files.Tour) []files.Tour {
	all := slices.Clone(tours)
	for _, old := range earlier {
		if !slices.ContainsFunc(tours, func(t files.Tour) bool { return t.Name == old.Name }) {
			all = append(all, old)
		}
	}
	return all
}

// tourName says how a tour is made, in the words of the command line.
func tourName(o solver.Options) string {
	first := solver.Methods()[0].Name
	name := cmp.Or(o.Method, first)
	if o.From != nil {
		name = "given tour"
	} else if name == first {
		name += fmt.Sprintf(" D=%d", cmp.Or(o.Degree, solver.DefaultDegree))
		if o.Depth > 0 {
			name += fmt.Sprintf(" k=%d", o.Depth)
		}
		if o.Tree == solver.TreeHeldKarp {
			name += " " + o.Tree
		}
	}
	if o.Rounds > 0 {
		name += fmt.Sprintf(" + %d rounds", o.Rounds)
	}
	if o.Improve > 0 {
		name += fmt.Sprintf(" + improved %v", o.Improve)
	}
	return name
}

func describe(in *tsp.Instance, method string, s summary) string {
	var b strings.Builder
	row := func(label, value string) { fmt.Fprintf(&b, "%-12s %s\n", label, printable(value)) }
	length := func(v float64) string { return formatLength(v) + units(in.Metric) }
	row("Instance", fmt.Sprintf("%s (n = %d, %s)", s.Name, s.N, s.Metric))
	row("Method", method)
	if in.Route.Open {
		row("Route", "open path")
	}
	if s.OptimalShortcut {
		row("Length", length(s.Length)+" (proved the optimal shortcutting of its tree)")
	} else {
		row("Length", length(s.Length))
	}
	row("MST weight", length(s.MSTWeight))
	if bound := given(s.LowerBound, 0); bound > 0 {
		gap := math.Ceil(1e4*(s.Length-bound)/bound) / 100 // rounded up, so that it stays true
		row("Lower bound", fmt.Sprintf("%s (the tour is at most %.2f%% above optimal)", length(bound), max(0, gap)))
	} else if s.LowerBound != nil {
		row("Lower bound", length(bound))
	}
	row("Time", formatSeconds(s.Seconds.Total))
	return b.String()
}
