"""Times igraph's analyses for AnalysisBenchmark.

Reads a JSON task from standard input, and prints each analysis's times and answer as JSON.
"""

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
        "louvain": timed(task, lambda: core.community_multilevel(graph)),
    }
    results["modularity"] = graph.modularity(results["louvain"]["answer"])
    results["modularity_of_given"] = graph.modularity(task["communities"])
    if "sources" in igraph.Graph.betweenness.__doc__:
        results["betweenness"] = timed(task, lambda: graph.betweenness(sources=task["sources"]))
    json.dump(results, sys.stdout)


if __name__ == "__main__":
    main()
