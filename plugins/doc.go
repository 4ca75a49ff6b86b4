// Package plugins lets a format live in a program of its own, in any language, and talk to mdspline
// over gRPC by way of hashicorp/go-plugin. The protocol is proto/converter.proto.
//
// A plugin written in Go fills in a [formats.Format], exactly as a built-in one does, and calls
// [Serve]. A program that wants plugins adds a [Host] to its [formats.Registry].
package plugins

//go:generate proto/generate

import (
	"context"

	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// prefix starts the name of every plugin's executable.
const prefix = "mdspline-plugin-"

var handshake = plugin.HandshakeConfig{ProtocolVersion: 1, MagicCookieKey: "MDSPLINE_PLUGIN", MagicCookieValue: "converter"}

// converter tells go-plugin about the service, on both sides.
type converter struct {
	plugin.NetRPCUnsupportedPlugin
	server protocol.ConverterServer
}

const service = "converter"

func (c *converter) GRPCServer(_ *plugin.GRPCBroker, s *grpc.Server) error {
	protocol.RegisterConverterServer(s, c.server)
	return nil
}

func (*converter) GRPCClient(_ context.Context, _ *plugin.GRPCBroker, connection *grpc.ClientConn) (any, error) {
	return protocol.NewConverterClient(connection), nil
}
