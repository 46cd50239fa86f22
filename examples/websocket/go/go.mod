module example.com/huffle-websocket

go 1.25.0

require (
	github.com/coder/websocket v1.8.15
	github.com/tetratelabs/wazero v1.12.0
)

require golang.org/x/sys v0.44.0 // indirect
