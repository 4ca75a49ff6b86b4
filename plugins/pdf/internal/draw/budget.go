package draw

import (
	"errors"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/pdf/internal/content"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// Work is counted in bytes of content, each time that they are run. Other things count as the bytes that take as long.
const (
	mostWork      = 1 << 29
	workOfStream  = 100
	workOfReading = 50_000 // a shading, a colour space or a font
)

var errTooMuch = errors.New("its content, with each use of a form counted, is past the limit of 512 MiB")

type budget struct {
	work, curves, points int
	pointsChecked        int // when the memory was last looked at
}

func (p *painter) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (p *painter) spend(work int) {
	p.budget.work += work
	if p.budget.work > mostWork {
		p.fail(errTooMuch)
	}
}

// countCopies charges for another use of some curves, such as those of a glyph.
func (p *painter) countCopies(curves []md.Curve) {
	for _, c := range curves {
		p.count(1, len(c.Points))
	}
}

// count charges for curves and points as they are made, since one path or string could fill the memory before it is painted.
func (p *painter) count(curves, points int) {
	const (
		pointsPerCheck = 1 << 18
		whileGrowing   = 2 // A long list is copied as it grows, and does not fit in the room that it leaves.
	)
	b := &p.budget
	b.curves += curves
	b.points += points
	if b.points > formats.MaxPoints {
		p.fail(formats.ErrTooManyPoints)
	}
	if b.points > b.pointsChecked+pointsPerCheck {
		b.pointsChecked = b.points
		p.fail(memory.Check(whileGrowing*memory.ForDrawing(float64(b.curves), float64(b.points)), "the page's curves"))
	}
}

// refuseMultiplying adds up the work of forms within forms without drawing them, so that a small file cannot fill the memory.
func refuseMultiplying(data []byte, resources object.Value) error {
	if (formWork{}).of(data, resources, 0) > mostWork {
		return errTooMuch
	}
	return nil
}

// formWork has the work of each form that has been counted, by its object.
type formWork map[int]int

func (known formWork) of(data []byte, resources object.Value, depth int) int {
	work := workOfStream + len(data)
	forms := resources.Get("XObject")
	if forms.IsNull() || depth > formats.MaxNesting {
		return work
	}
	scanner := content.NewScanner(data)
	var last content.Token
	for t := scanner.Next(); t.Kind != content.End && work <= mostWork; last, t = t, scanner.Next() {
		if t.Is("BI") {
			scanner.SkipImage()
		}
		if !t.Is("Do") {
			continue
		}
		form := forms.Get(string(last.Text))
		if _, isKnown := known[form.ID]; !isKnown && form.Get("Subtype").Name() == "Form" {
			known[form.ID] = 0    // A form within itself is not drawn again.
			own, _ := form.Data() // Drawing reports a damaged one.
			known[form.ID] = known.of(own, resourcesOf(form, resources), depth+1)
		}
		work += known[form.ID]
	}
	return min(work, mostWork+1)
}
