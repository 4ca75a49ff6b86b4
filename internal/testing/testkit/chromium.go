package testkit

import "os"

// Chromium returns the arguments with which it loads a page and prints its document, with a profile in some folder.
func Chromium(profile string) []string {
	arguments := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--font-render-hinting=none", "--user-data-dir=" + profile, "--window-size=1000,800", "--dump-dom",
	}
	if os.Geteuid() == 0 {
		arguments = append(arguments, "--no-sandbox") // it does not start as root otherwise
	}
	return arguments
}
