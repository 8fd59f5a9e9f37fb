//go:build !cgo

package main

// windowOpener returns nil: the window needs cgo.
func windowOpener(manifest) func(files []string) error { return nil }
