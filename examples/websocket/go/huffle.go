package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"sync"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
)

// The numbers are those of docs/standalone.md.
const (
	roleSender          = 2
	roleReceiver        = 3
	optionMaxOutputSize = 15
)

// A status is a negative result of the module. Its text is Huffle's error code.
type status int32

const (
	errCorrupt       status = -5
	errLimitExceeded status = -6
)

func (s status) Error() string {
	return map[status]string{
		-1: "invalid-argument", -2: "not-huffle", -3: "unsupported-version",
		-4: "truncated", -5: "corrupt", -6: "limit-exceeded",
	}[s]
}

// A codec is one instance of the module, which goroutines take turns to use.
// To code on several cores, spread the connections over several codecs.
type codec struct {
	mu        sync.Mutex
	memory    api.Memory
	functions map[string]api.Function
}

func newCodec(ctx context.Context, runtime wazero.Runtime, wasm []byte) (*codec, error) {
	module, err := runtime.Instantiate(ctx, wasm)
	if err != nil {
		return nil, err
	}
	c := &codec{memory: module.Memory(), functions: map[string]api.Function{}}
	for name := range module.ExportedFunctionDefinitions() {
		c.functions[name] = module.ExportedFunction(name)
	}
	_, err = c.call("huffle_seed", api.EncodeU32(rand.Uint32()))
	return c, err
}

// call runs an export, and turns a negative result into a status. The caller holds mu.
func (c *codec) call(name string, params ...uint64) (uint64, error) {
	function, ok := c.functions[name]
	if !ok {
		return 0, fmt.Errorf("the module does not export %s", name)
	}
	results, err := function.Call(context.Background(), params...)
	if err != nil || len(results) == 0 {
		return 0, err
	}
	result := api.DecodeI32(results[0])
	if result < 0 {
		return 0, status(result)
	}
	return uint64(result), nil
}

// reopen gives *handle a new sender or receiver, and frees the one that it had.
func (c *codec) reopen(handle *uint64, role uint64) (err error) {
	if err := c.close(handle); err != nil {
		return err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if *handle, err = c.call("huffle_open", role); err == nil && role == roleReceiver {
		_, err = c.call("huffle_set", *handle, optionMaxOutputSize, api.EncodeF64(maxMessage))
	}
	return err
}

// close frees a context, if there is one, and sets *handle to zero.
func (c *codec) close(handle *uint64) (err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if *handle != 0 {
		_, err = c.call("huffle_close", *handle)
		*handle = 0
	}
	return err
}

// code passes input to huffle_compress or huffle_decompress, and returns a copy of the output.
func (c *codec) code(name string, handle uint64, input []byte) (_ []byte, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	address, err := c.call("huffle_alloc", uint64(len(input)))
	if err != nil {
		return nil, err
	}
	defer func() {
		if _, freeErr := c.call("huffle_free", address); err == nil {
			err = freeErr
		}
	}()
	if !c.memory.Write(uint32(address), input) {
		return nil, errors.New("the input is outside the module's memory")
	}
	size, err := c.call(name, handle, address, uint64(len(input)))
	if err != nil {
		return nil, err
	}
	start, err := c.call("huffle_output")
	if err != nil {
		return nil, err
	}
	output, ok := c.memory.Read(uint32(start), uint32(size))
	if !ok {
		return nil, errors.New("the output is outside the module's memory")
	}
	return bytes.Clone(output), nil
}
