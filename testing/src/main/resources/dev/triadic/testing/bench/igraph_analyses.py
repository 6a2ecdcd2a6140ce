"""Times igraph's analyses for AnalysisBenchmark.

Reads a JSON task from standard input, and prints each analysis's times and answer as JSON.
"""

import ctypes.util
import json
import random
import sys
import time

import igraph


def timed(task, analysis):
    seconds = []
    while len(seconds) < task["most_runs"] and sum(seconds) < task["enough_seconds"]:
        start = time.perf_counter()
        answer = analysis()
        seconds.append(time.perf_counter() - start)
    return {"seconds": seconds, "answer": answer}


class Vector(ctypes.Structure):
    _fields_ = [(name, ctypes.c_void_p) for name in ("begin", "room_end", "end")]


class Selector(ctypes.Structure):
    _fields_ = [("kind", ctypes.c_int), ("data", ctypes.c_int64 * 2)]


def betweenness(graph, sources):
    if "sources" in igraph.Graph.betweenness.__doc__:
        return graph.betweenness(sources=sources)
    # Debian's 0.10.2 does not wrap the function, but its C library of the same version has it.
    library = ctypes.util.find_library("igraph")
    if library is None:
        sys.exit("this igraph cannot take chosen sources; install libigraph3 beside it")
    c = ctypes.CDLL(library)
    c.igraph_vss_all.restype = c.igraph_vss_vector.restype = Selector
    chosen, scores = Vector(), Vector()
    ids = (ctypes.c_int64 * len(sources))(*sources)
    c.igraph_vector_int_view(ctypes.byref(chosen), ids, ctypes.c_int64(len(sources)))
    c.igraph_vector_init(ctypes.byref(scores), ctypes.c_int64(0))
    everyone = c.igraph_vss_all()
    if c.igraph_betweenness_subset(
        ctypes.c_void_p(graph._raw_pointer()), ctypes.byref(scores), everyone, False,
        c.igraph_vss_vector(ctypes.byref(chosen)), everyone, None,
    ):
        sys.exit("igraph_betweenness_subset failed")
    answer = list((ctypes.c_double * graph.vcount()).from_address(scores.begin))
    c.igraph_vector_destroy(ctypes.byref(scores))
    return answer


def main():
    task = json.load(sys.stdin)
    random.seed(task["seed"])
    graph = igraph.Graph.Read_Edgelist(task["edges"], directed=False)
    graph.add_vertices(task["vertices"] - graph.vcount())
    # The base class returns bare labels, without the cost of Python's clustering objects.
    core = igraph.GraphBase
    results = {
        "version": igraph.__version__,
        "components": timed(task, lambda: core.connected_components(graph)),
        "cores": timed(task, graph.coreness),
        "betweenness": timed(task, lambda: betweenness(graph, task["sources"])),
        "louvain": timed(task, lambda: core.community_multilevel(graph)),
    }
    results["modularity"] = graph.modularity(results["louvain"]["answer"])
    results["modularity_of_given"] = graph.modularity(task["communities"])
    json.dump(results, sys.stdout)


if __name__ == "__main__":
    main()
