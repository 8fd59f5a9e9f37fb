package files

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

const writeBuffer = 128 << 10

// Save makes path hold what write writes, or else leaves it as it was: the data
// goes to a new file beside it, which replaces it once it is safely on disk. A
// file keeps its permissions, and a symbolic link is followed.
func Save(path string, write func(io.Writer) error) error {
	if err := save(path, write); err != nil {
		return inFile(path, err)
	}
	return nil
}

func save(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case old.IsDir():
		return errors.New("is a directory")
	case !old.Mode().IsRegular():
		// A pipe or a device has nothing to lose, and must not be replaced.
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		defer f.Close()
		return writeBuffered(f, write)
	case old.Mode().Perm()&0o200 == 0:
		return errors.New("the file is read-only")
	}
	path = followLinks(path)
	folder, _ := filepath.Split(path)
	temporary := folder + fmt.Sprintf(".treetour-%016x.tmp", rand.Uint64())
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	defer f.Close()
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // Some file systems have no permissions.
	}
	if err := writeBuffered(f, write); err != nil {
		return err
	}
	if err := f.Sync(); err != nil {
		return err
	}
	if err := f.Close(); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// followLinks returns the file that path stands for, which need not exist yet.
// The caller's Stat has ruled out a loop.
func followLinks(path string) string {
	for {
		target, err := os.Readlink(path)
		if err != nil {
			return path
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target // Join would clean away "..", which may follow a link.
		}
		path = target
	}
}

func writeBuffered(w io.Writer, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(w, writeBuffer)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}
