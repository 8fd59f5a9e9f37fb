//go:build cgo

package main

import (
	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"github.com/treetour/treetour/app"
	"github.com/treetour/treetour/assets"
)

func windowOpener(m manifest) func(files []string) error {
	return func(files []string) error {
		fyneapp.SetMetadata(fyne.AppMetadata{
			ID: m.Details.ID, Name: m.Details.Name, Version: m.Details.Version, Build: m.Details.Build,
			Icon:       fyne.NewStaticResource("treetour.png", assets.Icon),
			Migrations: map[string]bool{"fyneDo": true},
		})
		return app.Run(fyneapp.NewWithID(m.Details.ID), files)
	}
}
