package plugins

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// session is one run of a plugin, for one call.
type session struct {
	client   protocol.ConverterClient
	ctx      context.Context
	cancel   context.CancelCauseFunc
	deadline *time.Timer
	timeout  time.Duration
}

// fault is something that a plugin did wrong, as the end of a sentence about it.
type fault string

func (f fault) Error() string { return string(f) }

// ownError is a failure on the host's side of a call.
type ownError struct{ error }

// optionError is a plugin's refusal of an option.
type optionError struct{ error }

func (optionError) Is(target error) bool { return target == formats.ErrOption }

// progress puts the deadline off, and pause lifts it while the host is the one to wait for.
func (s *session) progress() { s.deadline.Reset(s.timeout) }
func (s *session) pause()    { s.deadline.Stop() }

// longestStart is how long a plugin may take to announce its socket.
const longestStart = 15 * time.Second

// call starts the plugin, uses it, and ends it. An error names the plugin.
func (r *remote) call(ctx context.Context, use func(*session) error) error {
	s := session{timeout: cmp.Or(r.host.Timeout, DefaultTimeout)}
	s.ctx, s.cancel = context.WithCancelCause(ctx)
	defer s.cancel(nil)
	s.deadline = time.AfterFunc(s.timeout, func() { s.cancel(fault(fmt.Sprintf("made no progress for %v, and was stopped", s.timeout))) })
	defer s.deadline.Stop()

	p := &process{path: r.path, usesTLS: needsTLS()}
	var config *tls.Config
	var credentials []string
	var err error
	if p.usesTLS {
		if config, credentials, err = mutualTLS(); err != nil {
			return fmt.Errorf("no certificate could be made for the plugin %s: %w", r.path, err)
		}
	}
	defer context.AfterFunc(s.ctx, p.kill)()
	client := plugin.NewClient(&plugin.ClientConfig{
		HandshakeConfig: handshake, Plugins: plugin.PluginSet{service: new(converter)}, AllowedProtocols: []plugin.Protocol{plugin.ProtocolGRPC},
		Logger: hclog.NewNullLogger(), Stderr: &p.complaints, StartTimeout: longestStart,
		UnixSocketConfig: &plugin.UnixSocketConfig{TempDir: socketParent()},
		TLSConfig:        config,
		RunnerFunc: func(_ hclog.Logger, prepared *exec.Cmd, folder string) (runner.Runner, error) {
			p.environment, p.folder = append(prepared.Env, credentials...), folder
			return p, nil
		},
	})
	err = s.connect(client)
	if err == nil {
		err = use(&s)
	}
	if cause := context.Cause(s.ctx); err != nil && cause != nil {
		err = cause
	}
	crashed := err != nil && p.endsWithin(client, 200*time.Millisecond, status.Code(err) == codes.Unavailable || s.client == nil)
	p.kill() // before go-plugin's polite goodbye, which a hung plugin would never answer
	client.Kill()
	p.cleanUp()
	if err == nil || ctx.Err() != nil {
		return cmp.Or(ctx.Err(), err)
	}
	return r.explain(err, p, crashed)
}

func (s *session) connect(client *plugin.Client) error {
	connection, err := client.Client()
	if err != nil {
		return err
	}
	dispensed, err := connection.Dispense(service)
	s.client, _ = dispensed.(protocol.ConverterClient)
	return err
}

func (r *remote) explain(err error, p *process, crashed bool) error {
	var own ownError
	var wrong fault
	message, _, _ := strings.Cut(status.Convert(err).Message(), "\n")
	switch code := status.Code(err); {
	case errors.As(err, &own):
		return own.error
	case errors.As(err, &wrong):
		return fmt.Errorf("the plugin %s %w", r.path, wrong)
	case code == codes.InvalidArgument:
		return fmt.Errorf("%s (plugin %s%s)", message, prefix, r.name)
	case code == codes.FailedPrecondition:
		return optionError{fmt.Errorf("%s (plugin %s%s)", message, prefix, r.name)}
	case strings.Contains(message, "API version"):
		return fmt.Errorf("the plugin %s speaks another version of the protocol; upgrade it or mdspline (%s)", r.path, message)
	case strings.HasPrefix(message, "timeout"):
		return fmt.Errorf("the plugin %s did not start within %v, and was stopped", r.path, longestStart)
	case crashed && p.exit != nil:
		return fmt.Errorf("the plugin %s crashed (%w)%s", r.path, p.exit, p.complaints.summary())
	}
	return fmt.Errorf("the plugin %s failed: %s%s", r.path, message, p.complaints.summary())
}
