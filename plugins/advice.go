package plugins

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// adviser gives the functions among a plugin's capabilities, under some options.
//
// Those functions cannot fail. If the plugin does, they give a neutral answer, and the next Write reports the fault.
type adviser struct {
	line    *line
	options map[string]string
}

func drawingOf(style *formats.Style, c md.Curve) *formats.Drawing {
	return &formats.Drawing{Shapes: []formats.Shape{{Style: style, Curves: []md.Curve{c}}}}
}

func (a adviser) cost(c md.Curve) float64 {
	answer := a.line.ask(&protocol.Question{Kind: protocol.Question_KIND_COST, Options: a.options}, drawingOf(nil, c))
	if answer == nil {
		return float64(len(c.Points))
	}
	return answer.GetCost()
}

func (a adviser) onlyArcs(style *formats.Style, c md.Curve) bool {
	return a.line.ask(&protocol.Question{Kind: protocol.Question_KIND_ONLY_ARCS, Options: a.options}, drawingOf(style, c)).GetOnlyArcs()
}

func (a adviser) grid(d *formats.Drawing, tolerance float64) *compact.Grid {
	answer := a.line.ask(&protocol.Question{Kind: protocol.Question_KIND_GRID, Options: a.options, Tolerance: tolerance}, d)
	grid, _ := unpackGrid(answer.GetGrid()) // The answer was checked when it came.
	return grid
}

// line keeps one run of a plugin open for questions, since a compaction has thousands. It takes them one at a time.
type line struct {
	remote *remote

	mutex   sync.Mutex
	open    *connection // nil until there is a question
	failure error       // the first since the last Write
}

// connection is one run of the plugin. It ends by itself when no question has come for a while.
type connection struct {
	questions chan question
	hangUp    chan struct{}
	ended     chan struct{}
	err       error // It is set before ended is closed.
}

type question struct {
	first   *protocol.Question
	drawing *formats.Drawing
	answer  chan *protocol.Answer
}

// ask returns nil if the plugin has failed.
func (l *line) ask(first *protocol.Question, d *formats.Drawing) *protocol.Answer {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	q := question{first, d, make(chan *protocol.Answer, 1)}
	for l.failure == nil {
		if l.open == nil {
			l.open = l.connect()
		}
		select {
		case l.open.questions <- q:
			select {
			case answer := <-q.answer:
				return answer
			case <-l.open.ended:
			}
		case <-l.open.ended:
		}
		err := l.open.err
		l.open = nil
		if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
			return nil // That ends this conversion, and is no fault that the next should hear of.
		}
		l.failure = err
	}
	return nil
}

func (l *line) connect() *connection {
	c := &connection{questions: make(chan question), hangUp: make(chan struct{}), ended: make(chan struct{})}
	go func() {
		c.err = l.remote.call(l.remote.lastContext(), c.serve)
		close(c.ended)
	}()
	return c
}

func (c *connection) serve(s *session) error {
	const longestSilence = 2 * time.Second
	for {
		s.pause()
		select {
		case q := <-c.questions:
			s.progress()
			answer, err := put(s, q)
			if err != nil {
				return err
			}
			q.answer <- answer
		case <-c.hangUp:
			return nil
		case <-time.After(longestSilence):
			return nil
		}
	}
}

// put sends a question, and checks the answer.
func put(s *session, q question) (*protocol.Answer, error) {
	stream, err := s.client.Ask(s.ctx)
	if err != nil {
		return nil, err
	}
	message := q.first
	_ = sendDrawing(q.drawing, func(part *protocol.DrawingPart) error { // If it fails, CloseAndRecv says why.
		message.Part = part
		err := stream.Send(message)
		message = new(protocol.Question)
		return err
	})
	answer, err := stream.CloseAndRecv()
	if err != nil {
		return nil, err
	}
	if _, err := unpackGrid(answer.GetGrid()); err != nil || !(answer.GetCost() >= 0) {
		return nil, fault("answered with a cost or a grid that is not valid")
	}
	return answer, nil
}

// close ends the plugin's run, and returns the failure that a question has met, if any.
func (l *line) close() error {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.open != nil {
		close(l.open.hangUp)
		<-l.open.ended
		l.open = nil
	}
	failure := l.failure
	l.failure = nil
	return failure
}
