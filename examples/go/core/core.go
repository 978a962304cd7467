// Package core calls core.wasm on wazero, as docs/abi.md describes it.
package core

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
)

const statusOptimal = 2

var failures = map[int32]string{
	-1: "expected n from 2 to 256, and M from 2 to 2^26",
	-3: "b does not generate M points",
	-5: "expected a seed from 0 to 2^53 - 1, and finite work, 0 or more",
	-7: "the simplex did not converge; please report the group",
	-9: "no search was started",
}

// Module is the compiled core. Any goroutine may make instances of it.
type Module struct {
	runtime  wazero.Runtime
	compiled wazero.CompiledModule
}

// Instance serves one goroutine at a time.
type Instance struct {
	module       api.Module
	functions    map[string]api.Function
	start, size  uint32
	searchPlanes int
}

// Progress is the best generator so far. Optimal says that D meets Rankin's bound.
type Progress struct {
	D       float64
	B       []int32
	Optimal bool
}

// Compile takes the bytes of core.wasm.
func Compile(ctx context.Context, wasm []byte) (*Module, error) {
	runtime := wazero.NewRuntime(ctx)
	compiled, err := runtime.CompileModule(ctx, wasm)
	if err == nil && compiled.ExportedFunctions()["startSearch"] == nil {
		err = errors.New("this core.wasm is of a release without the search")
	}
	if err != nil {
		return nil, errors.Join(err, runtime.Close(ctx))
	}
	return &Module{runtime, compiled}, nil
}

// Close frees the module and all its instances.
func (m *Module) Close(ctx context.Context) error {
	return m.runtime.Close(ctx)
}

// NewInstance makes an instance with a memory of its own.
func (m *Module) NewInstance(ctx context.Context) (*Instance, error) {
	// Only instances without a name can be many.
	module, err := m.runtime.InstantiateModule(ctx, m.compiled, wazero.NewModuleConfig().WithName(""))
	if err != nil {
		return nil, err
	}
	core := &Instance{module: module, functions: map[string]api.Function{}}
	for name := range m.compiled.ExportedFunctions() {
		core.functions[name] = module.ExportedFunction(name)
	}
	start, startErr := core.call(ctx, "bufferStart")
	size, sizeErr := core.call(ctx, "bufferSize")
	core.start, core.size = uint32(start), uint32(size)
	return core, errors.Join(startErr, sizeErr)
}

// StartSearch replaces the instance's search.
func (c *Instance) StartSearch(ctx context.Context, n, M int32, seed uint64) error {
	_, err := c.call(ctx, "startSearch", api.EncodeI32(n), api.EncodeF64(float64(M)), api.EncodeF64(float64(seed)))
	if err == nil {
		c.searchPlanes = int(n / 2)
	}
	return err
}

// AdvanceSearch searches until the work since the start has reached so many nominal seconds.
func (c *Instance) AdvanceSearch(ctx context.Context, work float64) (Progress, error) {
	status, err := c.call(ctx, "advanceSearch", api.EncodeF64(work), uint64(c.start))
	if err != nil {
		return Progress{}, err
	}
	report := c.buffer()
	b := make([]int32, c.searchPlanes)
	for j := range b {
		b[j] = int32(floatAt(report, 16+8*j))
	}
	return Progress{D: floatAt(report, 0), B: b, Optimal: status == statusOptimal}, nil
}

// Solve finds the best code of the cyclic group that b generates.
func (c *Instance) Solve(ctx context.Context, n, M int32, b []int32) (Code, error) {
	if len(b) != int(n/2) || 4*len(b) > int(c.size) {
		return Code{}, fmt.Errorf("b has %d entries; expected n/2, for an n from 2 to 256", len(b))
	}
	for j, entry := range b {
		binary.LittleEndian.PutUint32(c.buffer()[4*j:], uint32(entry))
	}
	if _, err := c.call(ctx, "setGroup", api.EncodeI32(n), api.EncodeI32(M), 1, uint64(c.start)); err != nil {
		return Code{}, err
	}
	// The solver auto, with no cut-off.
	if _, err := c.call(ctx, "solve", 0, api.EncodeF64(0), uint64(c.start)); err != nil {
		return Code{}, err
	}
	return readCode(n, M, b, c.buffer()), nil
}

func (c *Instance) call(ctx context.Context, name string, arguments ...uint64) (int32, error) {
	results, err := c.functions[name].Call(ctx, arguments...)
	if err != nil {
		return 0, err
	}
	status := api.DecodeI32(results[0])
	if status < 0 {
		return 0, fmt.Errorf("%s returned the status %d: %s", name, status, failures[status])
	}
	return status, nil
}

// buffer is good until the next call, which may move the memory.
func (c *Instance) buffer() []byte {
	view, _ := c.module.Memory().Read(c.start, c.size)
	return view
}

func floatAt(bytes []byte, offset int) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(bytes[offset:]))
}

func intAt(bytes []byte, offset int) int32 {
	return int32(binary.LittleEndian.Uint32(bytes[offset:]))
}
