"""Writes snapshots to which a program has added attributes of its own."""
import collections, datetime, decimal, pathlib, pickle, tracemalloc, uuid

snapshot = tracemalloc.Snapshot([(0, 100, (("a.py", 3),), 1), (0, 20, (("b.py", 4),), 1)], 1)
snapshot.taken = datetime.datetime(2026, 1, 2, tzinfo=datetime.timezone.utc)
snapshot.id = uuid.UUID(int=2**127)
snapshot.extras = {1: {b"a", 2}, (): frozenset([1.5]), "big": 10**700, "raw": bytearray(300)}
snapshot.more = [collections.OrderedDict(a=1), collections.deque([1]), decimal.Decimal(1)]
snapshot.where = pathlib.PurePosixPath("a")
snapshot.loop = ([],)
snapshot.loop[0].append(snapshot.loop)
for protocol in (2, 5):
    pathlib.Path(f"attributes{protocol}.pickle").write_bytes(pickle.dumps(snapshot, protocol))
