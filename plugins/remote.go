package plugins

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"sync"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// remote is a plugin, as a formats.Reader and a formats.Writer.
type remote struct {
	host       *Host
	name, path string
	line       line

	mutex        sync.Mutex
	descriptions map[string]*protocol.Description // by the options that they were asked under
	ctx          context.Context                  // of the last look-up, since Capabilities is given none
}

var formatName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]*$`)
var formatExtension = regexp.MustCompile(`^(\.[a-z0-9_-]+)+$`)

func (r *remote) describe(ctx context.Context, options map[string]string) (d *protocol.Description, err error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.ctx = ctx
	key := fmt.Sprintf("%q", options)
	if d = r.descriptions[key]; d != nil {
		return d, nil
	}
	err = r.call(ctx, func(s *session) (err error) {
		if d, err = s.client.Describe(s.ctx, &protocol.DescribeRequest{Options: options}); err != nil {
			return err
		}
		c := unpackCapabilities(d, adviser{})
		ok := formatName.MatchString(d.GetName()) && (d.GetReads() || d.GetWrites() != nil) && c.Slack >= 0 && c.Slack < 0.5
		for _, extension := range d.GetExtensions() {
			ok = ok && formatExtension.MatchString(extension)
		}
		if !ok || (compact.Options{Tolerance: 1, MaxDegree: c.MaxDegree, Target: c.Target, Form: c.Form}).Validate() != nil {
			return fault("described itself with a name, an extension or capabilities that are not valid")
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if r.descriptions == nil {
		r.descriptions = map[string]*protocol.Description{}
	}
	r.descriptions[key] = d
	return d, nil
}

func (r *remote) format(ctx context.Context) (*formats.Format, error) {
	d, err := r.describe(ctx, nil)
	if err != nil {
		return nil, err
	}
	f := unpackFormat(d)
	f.Plugin = r.path
	if d.GetReads() {
		f.Reader = r
	}
	if d.GetWrites() != nil {
		f.Writer = r
	}
	return f, nil
}

func (r *remote) lastContext() context.Context {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.ctx
}

// Capabilities implements formats.Writer.
func (r *remote) Capabilities(options map[string]string) (formats.Capabilities, error) {
	d, err := r.describe(r.lastContext(), options)
	return unpackCapabilities(d, adviser{&r.line, options}), err
}

// sendFile sends the options and then the file. If the stream breaks, it is the stream's Recv that says why.
func sendFile(s *session, stream protocol.Converter_ReadClient, input io.Reader, o formats.ReadOptions) error {
	isOpen := true
	for _, request := range packReadOptions(o) {
		isOpen = isOpen && stream.Send(request) == nil
	}
	for isOpen {
		s.pause()
		data := make([]byte, chunkBytes)
		n, err := io.ReadFull(input, data)
		s.progress()
		if errors.Is(err, io.EOF) {
			return stream.CloseSend()
		}
		if err != nil && !errors.Is(err, io.ErrUnexpectedEOF) {
			return ownError{err}
		}
		isOpen = stream.Send(&protocol.ReadRequest{Data: data[:n]}) == nil
	}
	return nil
}

// Read implements formats.Reader.
func (r *remote) Read(ctx context.Context, input io.Reader, o formats.ReadOptions) (*formats.Drawing, error) {
	var drawing assembler
	err := r.call(ctx, func(s *session) error {
		stream, err := s.client.Read(s.ctx)
		if err != nil {
			return err
		}
		send := func() error { return sendFile(s, stream, input, o) }
		return exchange(s, send, stream.Recv, func(response *protocol.ReadResponse) error {
			unpackNotes(o.Notes, response.GetNotes())
			before := drawing.entries
			if err := drawing.add(response.GetPart()); err != nil {
				return fault("returned an invalid drawing: " + err.Error())
			}
			if drawing.entries > before {
				s.progress()
			}
			return nil
		})
	})
	if err != nil {
		return nil, err
	}
	if err := drawing.Validate(); err != nil {
		return nil, fmt.Errorf("the plugin %s returned an invalid drawing: %w", r.path, err)
	}
	return &drawing.Drawing, nil
}

// mostOutput ends a plugin that would write for ever.
const mostOutput = 16 << 30

// Write implements formats.Writer.
func (r *remote) Write(ctx context.Context, output io.Writer, d *formats.Drawing, o formats.WriteOptions) (deviation float64, err error) {
	if err := r.line.close(); err != nil {
		return 0, err
	}
	err = r.call(ctx, func(s *session) error {
		stream, err := s.client.Write(s.ctx)
		if err != nil {
			return err
		}
		send := func() error {
			request := &protocol.WriteRequest{Options: o.Options, Slack: o.Slack, KeepUnits: o.KeepUnits, Grid: packGrid(o.Grid)}
			if sendDrawing(d, func(part *protocol.DrawingPart) error {
				defer s.progress()
				request.Part = part
				err := stream.Send(request)
				request = new(protocol.WriteRequest)
				return err
			}) != nil {
				return nil //nolint:nilerr // Recv says why
			}
			return stream.CloseSend()
		}
		var written int64
		return exchange(s, send, stream.Recv, func(response *protocol.WriteResponse) error {
			unpackNotes(o.Notes, response.GetNotes())
			deviation = max(deviation, response.GetDeviation())
			written += int64(len(response.GetData()))
			if !(deviation < math.Inf(1)) || written > mostOutput {
				return fault("reported a deviation that is no number, or wrote more than 16 GiB")
			}
			if len(response.GetData()) == 0 {
				return nil
			}
			defer s.progress()
			if _, err := output.Write(response.GetData()); err != nil {
				return ownError{err}
			}
			return nil
		})
	})
	return deviation, err
}

// exchange sends and receives at once, so that a plugin may answer before it has read everything.
func exchange[Response any](s *session, send func() error, receive func() (*Response, error), handle func(*Response) error) error {
	var sender sync.WaitGroup
	sender.Go(func() {
		if err := send(); err != nil {
			s.cancel(err)
		}
	})
	defer sender.Wait()
	for {
		response, err := receive()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = handle(response)
		}
		if err != nil {
			s.cancel(err)
			return err
		}
	}
}
