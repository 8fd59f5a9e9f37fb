package table

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/treetour/treetour/io/internal/text"
	"github.com/treetour/treetour/solver/tsp"
)

// Limits on a workbook, which has to be held in memory. A sheet has at most about a
// million rows.
const (
	maxPacked   = 512 << 20
	maxUnpacked = 2 << 30
)

// RecogniseWorkbook reports whether head begins a zip archive, as a workbook does.
func RecogniseWorkbook(head []byte) bool { return bytes.HasPrefix(head, []byte("PK\x03\x04")) }

// ReadWorkbook reads the chosen sheet of an Excel workbook, or else the first that
// holds points. Line numbers are the sheet's row numbers.
func ReadWorkbook(ctx context.Context, s *text.Scanner, options Options) (in *tsp.Instance, notes []string, err error) {
	defer func() {
		// The library trusts the indexes in a file more than it should.
		if cause := recover(); cause != nil {
			in, notes, err = nil, nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	book, err := openWorkbook(s)
	if err != nil {
		return nil, nil, err
	}
	defer book.Close()
	sheets := book.GetSheetList()
	if options.Sheet != "" {
		i := slices.IndexFunc(sheets, func(name string) bool { return strings.EqualFold(name, options.Sheet) })
		if i < 0 {
			return nil, nil, fmt.Errorf("there is no sheet %s; the sheets are %q", text.Quote(options.Sheet), sheets)
		}
		sheets = sheets[i : i+1]
	}
	sheet, others := chooseSheet(ctx, book, sheets)
	next, closeSheet, err := sheetSource(ctx, book, sheet)
	if err != nil {
		return nil, nil, err
	}
	defer closeSheet()
	r := reader{options: options}
	if in, notes, err = r.read(next); err != nil {
		return nil, nil, fmt.Errorf("sheet %s: %w", text.Quote(sheet), err)
	}
	if others != nil {
		notes = append(notes, fmt.Sprintf("Only the sheet %s was read, and not %s.", text.Quote(sheet), strings.Join(others, ", ")))
	}
	return in, notes, nil
}

func damaged(err error) error {
	return fmt.Errorf("the zip archive is not a sound .xlsx workbook: %w", err)
}

// openWorkbook checks the sizes that the archive states before unpacking it. The zip
// reader holds each part to its stated size.
func openWorkbook(s *text.Scanner) (*excelize.File, error) {
	tooLarge := fmt.Errorf("the workbook is over the limit of %d MiB, or %d MiB unpacked", maxPacked>>20, maxUnpacked>>20)
	if s.Size > maxPacked {
		return nil, tooLarge
	}
	packed, err := io.ReadAll(io.LimitReader(s, maxPacked+1))
	if err != nil {
		return nil, err
	}
	if len(packed) > maxPacked {
		return nil, tooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return nil, damaged(err)
	}
	var unpacked uint64
	for _, part := range archive.File {
		if unpacked += min(part.UncompressedSize64, maxUnpacked+1); unpacked > maxUnpacked {
			return nil, tooLarge
		}
	}
	if err := text.CheckExpansion(int64(len(packed)), int64(unpacked)); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.HasSuffix(f.Name, "workbook.xml") }) {
		return nil, errors.New("this zip archive is not an .xlsx workbook; unpack it, or save the table as .xlsx or .csv")
	}
	book, err := excelize.OpenReader(bytes.NewReader(packed), excelize.Options{
		RawCellValue: true, UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked,
	})
	if err != nil {
		return nil, damaged(err)
	}
	return book, nil
}

// chooseSheet prefers a visible sheet whose header names coordinates, and then one
// with columns of numbers. It also returns the other sheets that have such columns.
func chooseSheet(ctx context.Context, book *excelize.File, sheets []string) (chosen string, others []string) {
	best := -1
	for _, sheet := range sheets {
		score := 0
		if next, closeSheet, err := sheetSource(ctx, book, sheet); err == nil && len(sheets) > 1 {
			sample, _ := next.take(sampleRows) // An error comes again if the sheet is chosen.
			closeSheet()
			if s := findShape(sample); len(s.numeric) >= 2 {
				others, score = append(others, text.Quote(sheet)), 2
				if s.header != nil && namesCoordinates(s.header) {
					score += 2
				}
			}
		}
		if visible, _ := book.GetSheetVisible(sheet); visible {
			score++
		}
		if score > best {
			chosen, best = sheet, score
		}
	}
	if others = slices.DeleteFunc(others, func(name string) bool { return name == text.Quote(chosen) }); len(others) == 0 {
		return chosen, nil
	}
	return chosen, others
}

func sheetSource(ctx context.Context, book *excelize.File, sheet string) (next source, closeSheet func(), err error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, nil, damaged(err)
	}
	line := 0
	return func(r *row) (bool, error) {
		for ctx.Err() == nil && rows.Next() {
			line++
			cells, err := rows.Columns(excelize.Options{RawCellValue: true})
			if err != nil {
				return false, text.Errorf(line, "%w", damaged(err))
			}
			r.line, r.cells = line, r.cells[:0]
			for _, cell := range cells {
				r.cells = append(r.cells, trim([]byte(cell)))
			}
			if r.width() > 0 {
				return true, nil
			}
		}
		return false, cmp.Or(ctx.Err(), rows.Error())
	}, func() { rows.Close() }, nil
}

// WriteWorkbook writes the same table as Write, as an Excel workbook.
func WriteWorkbook(w *bufio.Writer, in *tsp.Instance, tour tsp.Tour) (notes []string, err error) {
	if err := checkWritable(in, tour); err != nil {
		return nil, err
	}
	if in.Len() >= excelize.TotalRows {
		return nil, fmt.Errorf("a sheet holds at most %d points; write .csv instead", excelize.TotalRows-1)
	}
	book := excelize.NewFile()
	defer book.Close()
	sheet, err := book.NewStreamWriter(book.GetSheetName(0))
	if err != nil {
		return nil, err
	}
	columns := fields(in, tour)
	cells := make([]any, len(columns))
	for i, column := range columns {
		cells[i] = column.heading
	}
	if err := cmp.Or(sheet.SetColWidth(1, len(columns), 16), sheet.SetRow("A1", cells)); err != nil {
		return nil, err
	}
	for s := range stops(in, tour) {
		for i, column := range columns {
			if column.text != nil {
				cells[i] = column.text(s) // A string cell is never a formula.
			} else {
				cells[i] = column.number(s)
			}
		}
		if err := sheet.SetRow(fmt.Sprintf("A%d", s.place+1), cells); err != nil {
			return nil, err
		}
	}
	return losses(in, tour), cmp.Or(sheet.Flush(), book.Write(w))
}
