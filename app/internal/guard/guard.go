// Package guard keeps a panic in background work from ending the program.
package guard

import (
	"fmt"
	"log"
	"runtime/debug"
	"strings"
)

// Run runs work, and turns a panic into an error. The stack goes to the log.
func Run(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Printf("panic: %v\n%s", cause, debug.Stack())
			summary, _, _ := strings.Cut(fmt.Sprint(cause), "\n")
			err = fmt.Errorf("an internal error stopped this task (%s); your work is not affected", summary)
		}
	}()
	return work()
}
