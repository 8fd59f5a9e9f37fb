//go:build unix

// Bench prints the tables of docs/performance.md. It runs whole processes, a
// treetour binary and Concorde's kdtree in turn, and reports medians of ratios.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
)

type bench struct {
	treetour, kdtree string // the programs
	data, scratch    string // folders
	runs             int
}

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run() (err error) {
	var b bench
	flag.StringVar(&b.treetour, "treetour", "treetour", "the treetour `binary`")
	flag.StringVar(&b.data, "data", os.Getenv("TREETOUR_DATA"), "the `folder` with dimacs/, tsplib/ and bounds.tsv")
	concorde := flag.String("concorde", "", "the `folder` with Concorde's kdtree or KDTREE/kdtree")
	flag.IntVar(&b.runs, "runs", 3, "runs of each comparison")
	tables := flag.String("tables", "speed,shapes", "which tables to print: speed, shapes, quality")
	flag.Parse()

	b.kdtree = filepath.Join(*concorde, "kdtree")
	if info, err := os.Stat(b.kdtree); err != nil || info.IsDir() {
		b.kdtree = filepath.Join(*concorde, "KDTREE", "kdtree")
	}
	if b.scratch, err = os.MkdirTemp("", "treetour-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	printers := map[string]func() error{"speed": b.speed, "shapes": b.shapes, "quality": b.quality}
	for name := range strings.SplitSeq(*tables, ",") {
		printTable, ok := printers[name]
		if !ok {
			return fmt.Errorf("there is no table %q", name)
		}
		if err := printTable(); err != nil {
			return err
		}
	}
	return nil
}

func printHeader(cells ...string) {
	fmt.Println()
	printRow(cells...)
	fmt.Println(strings.Repeat("|---", len(cells)) + "|")
}

func printRow(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }
