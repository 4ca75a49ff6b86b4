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
// A format's Detect and the functions among its Capabilities do not cross to the host, and are not used.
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
	d := &protocol.Description{Name: f.Name, Description: f.Description, Extensions: f.Extensions, Reads: f.Reader != nil}
	for _, o := range f.Options {
		d.Options = append(d.Options, &protocol.Option{Name: o.Name, DefaultValue: o.Default, Description: o.Description})
	}
	if f.Writer != nil {
		c, err := f.Writer.Capabilities(request.GetOptions())
		if err != nil {
			return nil, refusal(err)
		}
		d.Writes = &protocol.Capabilities{
			Target: protocol.Capabilities_Target(c.Target), Form: protocol.Capabilities_Form(c.Form),
			MaxDegree: uint32(c.MaxDegree), Flat: c.Flat, Renderer: c.Renderer, Slack: c.Slack, Unfilled: c.Unfilled,
			PrintsAll: c.PrintsAll,
		}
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
	options := formats.ReadOptions{Options: first.GetOptions(), Hatches: first.GetHatches(), Hidden: first.GetHidden(), DPI: first.GetDpi(), Notes: new(formats.Notes)}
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
	var drawing assembler
	var options formats.WriteOptions
	for {
		request, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if options.Notes == nil {
			options = formats.WriteOptions{
				Options: request.GetOptions(), Slack: request.GetSlack(), KeepUnits: request.GetKeepUnits(), Notes: new(formats.Notes),
			}
		}
		if err := drawing.add(request.GetPart()); err != nil {
			return refusal(err)
		}
	}
	out := bufio.NewWriterSize(outgoing{stream}, chunkBytes)
	deviation, err := s.format.Writer.Write(stream.Context(), out, &drawing.Drawing, options)
	if err != nil {
		return refusal(err)
	}
	if err := out.Flush(); err != nil {
		return err
	}
	return stream.Send(&protocol.WriteResponse{Notes: packNotes(options.Notes), Deviation: deviation})
}
