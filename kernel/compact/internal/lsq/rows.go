package lsq

// MostColumns is room for the variables of one segment, and the residual: six points in space, twelve
// ratios and a weight.
const MostColumns = 32

// Rows gathers equations, four at a time, into a small dense block.
type Rows struct {
	width   int // variables; the residual follows them
	pending int
	batch   [MostColumns][4]float64
	block   [MostColumns * (MostColumns + 1) / 2]float64
}

// Begin starts a block of equations in a number of variables.
func (r *Rows) Begin(width int) {
	r.width, r.pending = width, 0
	clear(r.block[:(width+1)*(width+2)/2])
}

// Set gives a coefficient of the next equation. Each must be set.
func (r *Rows) Set(column int, value float64) { r.batch[column][r.pending&3] = value }

// Equals finishes that equation with its right-hand side.
func (r *Rows) Equals(residual float64) {
	r.Set(r.width, residual)
	r.pending++
	if r.pending == 4 {
		r.flush()
	}
}

func (r *Rows) flush() {
	batch, block := r.batch[:r.width+1], r.block[:]
	for i := range batch {
		a0, a1, a2, a3 := batch[i][0], batch[i][1], batch[i][2], batch[i][3]
		row := block[:i+1]
		for j := range row {
			b := &batch[j]
			row[j] += a0*b[0] + a1*b[1] + a2*b[2] + a3*b[3]
		}
		block = block[i+1:]
	}
	r.pending = 0
}

// AddTo adds the block to the system at the given variables, and returns the sum of squared residuals.
func (r *Rows) AddTo(s *System, variables []int) float64 {
	if r.pending > 0 {
		for i := range r.width + 1 {
			clear(r.batch[i][r.pending:])
		}
		r.flush()
	}
	block := r.block[:]
	for i, a := range variables {
		for j, b := range variables[:i] {
			switch v := block[j]; {
			case b < a:
				s.matrix[a*s.n+b] += v
			case b > a:
				s.matrix[b*s.n+a] += v
			default: // a small ring brings the same variable twice
				s.matrix[a*s.n+a] += 2 * v
			}
		}
		s.matrix[a*s.n+a] += block[i]
		block = block[i+1:]
	}
	for j, a := range variables {
		s.rhs[a] += block[j]
	}
	return block[r.width]
}
