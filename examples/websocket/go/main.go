// A WebSocket server that speaks huffle.v1, as docs/websocket.md specifies it.
// It sends some readings, and then echoes what it receives.
//
//	go run . PATH/huffle-standalone.wasm
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"time"
	"unicode/utf8"

	"github.com/coder/websocket"
	"github.com/tetratelabs/wazero"
)

const (
	protocol   = "huffle.v1"
	startFrame = "\x00huffle"
	maxMessage = 1 << 20
	maxFrame   = 2 << 20
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: go run . PATH/huffle-standalone.wasm")
	}
	wasm, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	huffle, err := newCodec(ctx, wazero.NewRuntime(ctx), wasm)
	if err != nil {
		log.Fatal(err)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("ws://%s\n", listener.Addr())

	http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		conn, err := websocket.Accept(w, r, &websocket.AcceptOptions{
			Subprotocols:   []string{protocol},
			OriginPatterns: []string{"127.0.0.1", "127.0.0.1:*", "localhost", "localhost:*"},
		})
		if err != nil {
			return // Accept has answered the request.
		}
		defer conn.CloseNow()
		conn.SetReadLimit(maxFrame)
		s := &socket{conn: conn, huffle: huffle}
		if err := s.close(serve(ctx, s)); err != nil {
			log.Printf("%s: %v", r.RemoteAddr, err)
		}
	})
	server := &http.Server{ReadHeaderTimeout: 10 * time.Second}
	log.Fatal(server.Serve(listener))
}

// serve is the application. It runs until the connection ends or fails.
func serve(ctx context.Context, s *socket) error {
	for sequence := 1; sequence <= 200; sequence++ {
		reading := fmt.Appendf(nil, `{"sequence":%d,"sensor":"boiler","celsius":%d}`, sequence, 60+sequence%9)
		if err := s.write(ctx, websocket.MessageText, reading); err != nil {
			return err
		}
	}
	for {
		kind, message, err := s.read(ctx)
		if err != nil {
			return err
		}
		if err := s.write(ctx, kind, message); err != nil {
			return err
		}
	}
}

// A socket is a connection with linked messages, for one goroutine. After an error, close it.
type socket struct {
	conn                        *websocket.Conn
	huffle                      *codec
	sender, receiver            uint64 // Handles, which are zero while a direction is plain.
	sendsBinary, receivesBinary bool
}

func (s *socket) write(ctx context.Context, kind websocket.MessageType, message []byte) error {
	if s.conn.Subprotocol() != protocol {
		return s.conn.Write(ctx, kind, message)
	}
	if s.sender == 0 {
		if err := s.huffle.reopen(&s.sender, roleSender); err != nil {
			return err
		}
		if err := s.conn.Write(ctx, websocket.MessageText, []byte(startFrame)); err != nil {
			return err
		}
	}
	if binary := kind == websocket.MessageBinary; binary != s.sendsBinary {
		s.sendsBinary = binary
		if err := s.conn.Write(ctx, websocket.MessageText, nil); err != nil {
			return err
		}
	}
	packet, err := s.huffle.code("huffle_compress", s.sender, message)
	if err != nil {
		return err
	}
	return s.conn.Write(ctx, websocket.MessageBinary, packet)
}

func (s *socket) read(ctx context.Context) (websocket.MessageType, []byte, error) {
	for {
		kind, frame, err := s.conn.Read(ctx)
		switch {
		case err != nil:
			return 0, nil, err
		case kind == websocket.MessageText && string(frame) == startFrame && s.conn.Subprotocol() == protocol:
			s.receivesBinary = false
			if err := s.huffle.reopen(&s.receiver, roleReceiver); err != nil {
				return 0, nil, err
			}
		case s.receiver == 0:
			return kind, frame, check(kind, frame)
		case kind == websocket.MessageBinary:
			message, err := s.huffle.code("huffle_decompress", s.receiver, frame)
			if err != nil {
				return 0, nil, err
			}
			if !s.receivesBinary {
				kind = websocket.MessageText
			}
			return kind, message, check(kind, message)
		case len(frame) == 0:
			s.receivesBinary = !s.receivesBinary
		default:
			return 0, nil, errCorrupt
		}
	}
}

// check refuses a message that is too long, and text that is not UTF-8.
func check(kind websocket.MessageType, message []byte) error {
	if len(message) > maxMessage {
		return errLimitExceeded
	}
	if kind == websocket.MessageText && !utf8.Valid(message) {
		return errCorrupt
	}
	return nil
}

// close frees both ends, tells the peer the cause, and returns what is worth logging.
func (s *socket) close(cause error) error {
	err := errors.Join(s.huffle.close(&s.sender), s.huffle.close(&s.receiver))
	if websocket.CloseStatus(cause) != -1 { // The peer has closed, and Read has answered it.
		return err
	}
	code, reason := websocket.StatusInternalError, ""
	var failure status
	if errors.As(cause, &failure) {
		code, reason = websocket.StatusInvalidFramePayloadData, failure.Error()
		if failure == errLimitExceeded {
			code = websocket.StatusMessageTooBig
		}
	}
	return errors.Join(cause, err, s.conn.Close(code, reason))
}
