// Playground builds the playground, a static site, and serves it on the loopback
// address. Run it from the project's root, by make site or make playground, which
// install the npm packages first.
package main

import (
	"flag"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"os"
	"time"

	"github.com/q7go/q7go/permalink"
)

func main() {
	usual, _ := url.Parse(permalink.Playground)
	dir := flag.String("o", "dist/site", "build the site in this `folder`")
	serving := flag.Bool("serve", false, "then serve it")
	port := flag.String("port", usual.Port(), "on this `port` of the loopback address")
	flag.Parse()

	err := build(*dir)
	if err == nil && *serving {
		err = serve(*dir, *port)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
}

func serve(dir, port string) error {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", port))
	if err != nil {
		return fmt.Errorf("%w; PORT names another port", err)
	}
	fmt.Printf("The playground is at http://localhost:%d/\n", listener.Addr().(*net.TCPAddr).Port)
	files := http.FileServer(http.Dir(dir))
	server := http.Server{ReadHeaderTimeout: time.Minute,
		Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Cache-Control", "no-cache") // or a rebuilt page might meet an old worker
			files.ServeHTTP(w, r)
		})}
	return server.Serve(listener)
}
