"""Writes the small pickles that the fuzzer starts from. Needs Python 3.9 or later."""
import pickle
import tracemalloc

stack = (("lib/é.py", 300), ("app.py", 70000))
traces = [(0, 24, stack, 9), (0, 2**40, stack, None), (7, 0, stack[:1], 1)] * 2
for protocol in range(2, 6):
    with open(f"protocol{protocol}.pickle", "wb") as file:
        pickle.dump(tracemalloc.Snapshot(traces, 2), file, protocol)
