package main

import (
	"os"
	"runtime"
	"runtime/pprof"
)

var kept [][]byte

func main() {
	runtime.MemProfileRate = 1
	kept = make([][]byte, 100)
	for i := range kept {
		kept[i] = make([]byte, 4096)
	}
	runtime.GC()
	heap, _ := os.Create("go-heap.pb.gz")
	pprof.WriteHeapProfile(heap)
	cpu, _ := os.Create("go-cpu.pb.gz")
	pprof.StartCPUProfile(cpu)
	pprof.StopCPUProfile()
}
