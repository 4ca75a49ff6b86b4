package plugins

import (
	"bufio"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// Serve is a plugin's whole main function: it serves the format until mdspline ends the process.
// A format's Detect is not used, since the host starts no plugin to recognise a file.
func Serve(format formats.Format) {
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig: handshake, GRPCServer: plugin.DefaultGRPCServer, Logger: hclog.NewNullLogger(),
		Plugins: plugin.PluginSet{service: &converter{server: &server{format: format}}},
	})
}

type server struct {
	protocol.UnimplementedConverterServer
	format formats.Format
}

// refusal turns a reader's or writer's error into the status that marks it as one for the user.
func refusal(err error) error {
	if errors.Is(err, formats.ErrOption) {
		return status.Error(codes.FailedPrecondition, valid(err.Error()))
	}
	return status.Error(codes.InvalidArgument, valid(err.Error()))
}

func (s *server) Describe(_ context.Context, request *protocol.DescribeRequest) (*protocol.Description, error) {
	f := &s.format
	d := packFormat(f)
	if f.Writer != nil {
		c, err := f.Writer.Capabilities(request.GetOptions())
		if err != nil {
			return nil, refusal(err)
		}
		d.Writes = packCapabilities(c)
	}
	return d, nil
}

// incoming reads the data of a stream of requests.
type incoming struct {
	stream protocol.Converter_ReadServer
	data   []byte
}

func (in *incoming) Read(p []byte) (int, error) {
	for len(in.data) == 0 {
		request, err := in.stream.Recv()
		if err != nil {
			return 0, err
		}
		in.data = request.GetData()
	}
	n := copy(p, in.data)
	in.data = in.data[n:]
	return n, nil
}

func (s *server) Read(stream protocol.Converter_ReadServer) error {
	if s.format.Reader == nil {
		return s.UnimplementedConverterServer.Read(stream)
	}
	first, err := stream.Recv()
	if err != nil {
		return err
	}
	options, err := unpackReadOptions(first, stream.Recv)
	if err != nil {
		return err
	}
	options.Notes = new(formats.Notes)
	d, err := s.format.Reader.Read(stream.Context(), &incoming{stream, first.GetData()}, options)
	if err != nil {
		return refusal(err)
	}
	if err := sendDrawing(d, func(part *protocol.DrawingPart) error { return stream.Send(&protocol.ReadResponse{Part: part}) }); err != nil {
		return err
	}
	return stream.Send(&protocol.ReadResponse{Notes: packNotes(options.Notes)})
}

// outgoing writes data to a stream of responses.
type outgoing struct {
	stream protocol.Converter_WriteServer
}

func (out outgoing) Write(p []byte) (int, error) {
	for chunk := range slices.Chunk(p, chunkBytes) {
		if err := out.stream.Send(&protocol.WriteResponse{Data: chunk}); err != nil {
			return 0, err
		}
	}
	return len(p), nil
}

func (s *server) Write(stream protocol.Converter_WriteServer) error {
	if s.format.Writer == nil {
		return s.UnimplementedConverterServer.Write(stream)
	}
	first, drawing, err := receiveDrawing(stream.Recv)
	if err != nil {
		return err
	}
	options := formats.WriteOptions{Options: first.GetOptions(), Slack: first.GetSlack(), KeepUnits: first.GetKeepUnits(), Notes: new(formats.Notes)}
	if options.Grid, err = unpackGrid(first.GetGrid()); err != nil {
		return refusal(err)
	}
	out := bufio.NewWriterSize(outgoing{stream}, chunkBytes)
	deviation, err := s.format.Writer.Write(stream.Context(), out, drawing, options)
	if err != nil {
		return refusal(err)
	}
	if err := out.Flush(); err != nil {
		return err
	}
	return stream.Send(&protocol.WriteResponse{Notes: packNotes(options.Notes), Deviation: deviation})
}

// carrier is a message with a part of a drawing in it.
type carrier interface{ GetPart() *protocol.DrawingPart }

// receiveDrawing returns the first message of a stream, and the drawing that all of them carry.
func receiveDrawing[Message carrier](receive func() (Message, error)) (first Message, d *formats.Drawing, err error) {
	var drawing assembler
	for count := 0; ; count++ {
		message, err := receive()
		if errors.Is(err, io.EOF) {
			return first, &drawing.Drawing, nil
		}
		if err != nil {
			return first, nil, err
		}
		if count == 0 {
			first = message
		}
		if err := drawing.add(message.GetPart()); err != nil {
			return first, nil, refusal(err)
		}
	}
}

func (s *server) Ask(stream protocol.Converter_AskServer) error {
	if s.format.Writer == nil {
		return s.UnimplementedConverterServer.Ask(stream)
	}
	question, d, err := receiveDrawing(stream.Recv)
	if err != nil {
		return err
	}
	c, err := s.format.Writer.Capabilities(question.GetOptions())
	if err != nil {
		return refusal(err)
	}
	hasCurve := len(d.Shapes) == 1 && len(d.Shapes[0].Curves) == 1
	var answer protocol.Answer
	switch kind := question.GetKind(); {
	case kind == protocol.Question_KIND_COST && c.Cost != nil && hasCurve:
		answer.Cost = c.Cost(d.Shapes[0].Curves[0])
	case kind == protocol.Question_KIND_ONLY_ARCS && c.OnlyArcs != nil && hasCurve:
		answer.OnlyArcs = c.OnlyArcs(d.Shapes[0].Style, d.Shapes[0].Curves[0])
	case kind == protocol.Question_KIND_GRID && c.Grid != nil:
		answer.Grid = packGrid(c.Grid(d, question.GetTolerance()))
	default:
		return s.UnimplementedConverterServer.Ask(stream)
	}
	return stream.SendAndClose(&answer)
}
