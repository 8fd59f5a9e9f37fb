version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
  settings:
    errcheck:
      exclude-functions:
        # A bufio.Writer keeps its first error for Flush.
        - (*bufio.Writer).Write
        - (*bufio.Writer).WriteByte
        - (*bufio.Writer).WriteString
    depguard:
      # Imports run one way: main -> app -> {canvas, io} -> solver.
      rules:
        solver:
          files: ["${base-path}/solver/**"]
          deny:
            - {pkg: github.com/treetour/treetour/app, desc: the solver is the ground floor}
            - {pkg: github.com/treetour/treetour/canvas, desc: the solver draws nothing}
            - {pkg: github.com/treetour/treetour/io, desc: the solver reads no files}
        canvas:
          files: ["${base-path}/canvas/**"]
          deny:
            - {pkg: github.com/treetour/treetour/app, desc: canvas is below the app}
            - {pkg: github.com/treetour/treetour/io, desc: canvas reads no files}
        io:
          files: ["${base-path}/io/**"]
          deny:
            - {pkg: github.com/treetour/treetour/app, desc: io is below the app}
            - {pkg: github.com/treetour/treetour/canvas, desc: io draws nothing}
        headless:
          files: ["${base-path}/solver/**", "${base-path}/canvas/**", "${base-path}/io/**", "${base-path}/app/cli/**", "${base-path}/app/internal/document/**"]
          deny:
            - {pkg: fyne.io, desc: this package works without a display}
        driver:
          files: ["${base-path}/app/**"]
          deny:
            - {pkg: fyne.io/fyne/v2/app, desc: only the main package needs cgo}
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofumpt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
