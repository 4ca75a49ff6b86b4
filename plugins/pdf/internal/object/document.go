// Package object opens a PDF file and gives its objects. It is the only package that knows pdfcpu, which does the
// cross-references, the filters and the decryption.
package object

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/model"

	"github.com/mdspline/mdspline/formats"
)

// mostStreamBytes bounds what one stream may expand to. The library also bounds the sum of all, at 1 GiB.
const mostStreamBytes = 256 << 20

// ErrPassword says that the file is encrypted, and that the password does not open it.
var ErrPassword = errors.New("the password is wrong")

// Document is an open file. One goroutine at a time may use it.
type Document struct {
	table    *model.XRefTable
	streams  map[int][]byte // by object number, since forms are read many times
	err      error
	cutShort []int
}

// Open reads the objects of a file. It neither reads nor writes any other.
func Open(ctx context.Context, data []byte, password string) (d *Document, err error) {
	defer catchDamage(&err)
	configuration := model.NewStatelessConfiguration()
	configuration.UserPW = password
	configuration.OwnerPW = password
	configuration.Offline = true
	configuration.Limits.MaxDecodeBytes = mostStreamBytes
	configuration.Limits.MaxStreamBytes = int64(len(data))
	file, err := pdfcpu.Read(ctx, bytes.NewReader(withEncryptionApart(data)), configuration)
	if errors.Is(err, pdfcpu.ErrWrongPassword) {
		return nil, ErrPassword
	}
	if err != nil {
		return nil, err
	}
	if file.Root == nil {
		return nil, errors.New("it has no catalogue")
	}
	return &Document{table: file.XRefTable, streams: map[int][]byte{}}, nil
}

// catchDamage is deferred wherever the library parses, since it trusts the types of some objects.
func catchDamage(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("an object is not what its place calls for: %v", cause)
	}
}

// Catalogue returns the root of the file's objects.
func (d *Document) Catalogue() Value { return d.resolve(*d.table.Root) }

// Err reports the first object that could not be parsed, and was therefore taken as null.
func (d *Document) Err() error { return d.err }

// CutShort returns the objects whose compressed data ended early. What there was of it was used, as viewers do.
func (d *Document) CutShort() []int { return d.cutShort }

// Page is a page with the nodes of the tree above it, from which it inherits.
type Page struct {
	Value
	parent *Page
}

// Inherited returns an entry of the page, or of the nearest node above it that has one.
func (p *Page) Inherited(key string) Value {
	for ; p != nil; p = p.parent {
		if v := p.Get(key); !v.IsNull() {
			return v
		}
	}
	return Value{}
}

// Pages returns the pages in order. It walks the tree, since the counts in it may be wrong.
func (d *Document) Pages() (pages []*Page, err error) {
	seen := map[int]bool{}
	var visit func(node *Page, depth int) error
	visit = func(node *Page, depth int) error {
		kids := node.Get("Kids")
		switch {
		case !node.IsDictionary():
			return fmt.Errorf("page %d is missing", len(pages)+1)
		case kids.IsNull() && node.Get("Type").Name() != "Pages":
			pages = append(pages, node)
			return nil
		case seen[node.ID] || seen[kids.ID] || depth > formats.MaxNesting:
			return errors.New("its tree of pages leads back to itself")
		}
		seen[node.ID] = node.ID != 0
		seen[kids.ID] = kids.ID != 0
		for _, kid := range kids.Items() {
			if err := visit(&Page{kid, node}, depth+1); err != nil {
				return err
			}
		}
		return nil
	}
	if err := visit(&Page{Value: d.Catalogue().Get("Pages")}, 0); err != nil {
		return nil, err
	}
	if len(pages) == 0 {
		return nil, errors.New("it has no pages")
	}
	return pages, nil
}
