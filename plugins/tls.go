package plugins

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"os"
	"runtime"
	"time"
)

// needsTLS reports whether plugins listen on a port, which any user can reach. They do on Windows,
// and elsewhere on request, so that an author can try that path.
func needsTLS() bool { return runtime.GOOS == "windows" || os.Getenv("MDSPLINE_PLUGIN_TLS") == "1" }

// mutualTLS makes the credentials for one call: the host's configuration, and the plugin's environment.
// The plugin is given a certificate of its own, since few languages can make one without a library.
// If it announces another, as those in Go do, go-plugin trusts that one instead.
func mutualTLS() (config *tls.Config, environment []string, err error) {
	host, err := selfSigned("mdspline host")
	if err != nil {
		return nil, nil, err
	}
	plugin, err := selfSigned("mdspline plugin")
	if err != nil {
		return nil, nil, err
	}
	key, err := x509.MarshalPKCS8PrivateKey(plugin.PrivateKey)
	if err != nil {
		return nil, nil, err
	}
	config = &tls.Config{Certificates: []tls.Certificate{host}, RootCAs: x509.NewCertPool(), ServerName: "localhost", MinVersion: tls.VersionTLS12}
	config.RootCAs.AddCert(plugin.Leaf)
	return config, []string{
		"PLUGIN_CLIENT_CERT=" + asPEM("CERTIFICATE", host.Leaf.Raw),
		"MDSPLINE_PLUGIN_CERT=" + asPEM("CERTIFICATE", plugin.Leaf.Raw),
		"MDSPLINE_PLUGIN_KEY=" + asPEM("PRIVATE KEY", key),
	}, nil
}

func asPEM(kind string, data []byte) string {
	return string(pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: data}))
}

// selfSigned uses P-256: the gRPC of Python, Ruby and C++ does not accept go-plugin's own P-521.
func selfSigned(name string) (tls.Certificate, error) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return tls.Certificate{}, err
	}
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: name}, DNSNames: []string{"localhost"},
		NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(24 * time.Hour),
		KeyUsage:    x509.KeyUsageDigitalSignature | x509.KeyUsageCertSign,
		ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth, x509.ExtKeyUsageServerAuth},
		IsCA:        true, BasicConstraintsValid: true,
	}
	raw, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	if err != nil {
		return tls.Certificate{}, err
	}
	leaf, err := x509.ParseCertificate(raw)
	return tls.Certificate{Certificate: [][]byte{raw}, PrivateKey: key, Leaf: leaf}, err
}
