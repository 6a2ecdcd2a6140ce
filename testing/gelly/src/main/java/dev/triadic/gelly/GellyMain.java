package dev.triadic.gelly;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.ExecutionEnvironment;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.graph.Edge;
import org.apache.flink.graph.Graph;
import org.apache.flink.graph.Vertex;
import org.apache.flink.graph.asm.simple.undirected.Simplify;
import org.apache.flink.graph.library.clustering.undirected.LocalClusteringCoefficient;
import org.apache.flink.graph.library.clustering.undirected.LocalClusteringCoefficient.Result;
import org.apache.flink.types.IntValue;
import org.apache.flink.types.LongValue;
import org.apache.flink.types.NullValue;

/**
 * {@code GellyMain FOLDER VERTICES PARALLELISM MANAGED_MEGABYTES} reads {@code FOLDER/edges.csv},
 * pairs of vertex numbers, and writes {@code vertex,degree,triangles} to {@code FOLDER/rows.csv}.
 * Gelly itself drops the repeats and self-loops.
 */
@SuppressWarnings("deprecation") // All of the DataSet API is.
public final class GellyMain {
  private GellyMain() {}

  public static void main(String[] args) {
    endWithParent();
    try {
      Path folder = Path.of(args[0]);
      ExecutionEnvironment env = ExecutionEnvironment.createLocalEnvironment(loopback(args[3]));
      env.setParallelism(Integer.parseInt(args[2]));
      env.getConfig().enableObjectReuse();
      count(env, folder, Long.parseLong(args[1]));
      System.exit(0);
    } catch (Exception e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      // The caller reports the last line.
      System.err.println(cause.toString().replace('\n', ' '));
      System.exit(1);
    }
  }

  private static void count(ExecutionEnvironment env, Path folder, long vertexCount)
      throws Exception {
    DataSet<Vertex<IntValue, NullValue>> vertices =
        env.generateSequence(0, vertexCount - 1).map(new ToVertex());
    DataSet<Edge<IntValue, NullValue>> edges =
        env.readCsvFile("file://" + folder.resolve("edges.csv"))
            .types(IntValue.class, IntValue.class)
            .map(new ToEdge());
    Graph.fromDataSet(vertices, edges, env)
        .run(new Simplify<IntValue, NullValue, NullValue>(false))
        .run(new LocalClusteringCoefficient<IntValue, NullValue, NullValue>())
        .map(new ToRow())
        .writeAsCsv("file://" + folder.resolve("rows.csv"))
        .setParallelism(1);
    env.execute("Gelly local clustering coefficient");
  }

  private static Configuration loopback(String managedMegabytes) {
    Configuration configuration = new Configuration();
    for (String key :
        List.of(
            "rest.address",
            "rest.bind-address",
            "jobmanager.bind-host",
            "jobmanager.rpc.address",
            "taskmanager.bind-host",
            "taskmanager.host")) {
      configuration.setString(key, "127.0.0.1");
    }
    configuration.setString("rest.bind-port", "0");
    configuration.setString("heartbeat.timeout", "1 h");
    configuration.setString("pekko.ask.timeout", "5 min");
    configuration.setString("taskmanager.memory.managed.size", managedMegabytes + "m");
    return configuration;
  }

  /** The parent holds standard input open, so its end means that nobody waits for the answer. */
  private static void endWithParent() {
    Thread watch =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                System.err.println(e);
              }
              Runtime.getRuntime().halt(1);
            });
    watch.setDaemon(true);
    watch.start();
  }

  private static final class ToVertex implements MapFunction<Long, Vertex<IntValue, NullValue>> {
    private static final long serialVersionUID = 1L;

    @Override
    public Vertex<IntValue, NullValue> map(Long number) {
      return new Vertex<>(new IntValue(number.intValue()), NullValue.getInstance());
    }
  }

  private static final class ToEdge
      implements MapFunction<Tuple2<IntValue, IntValue>, Edge<IntValue, NullValue>> {
    private static final long serialVersionUID = 1L;

    @Override
    public Edge<IntValue, NullValue> map(Tuple2<IntValue, IntValue> pair) {
      return new Edge<>(pair.f0, pair.f1, NullValue.getInstance());
    }
  }

  private static final class ToRow
      implements MapFunction<Result<IntValue>, Tuple3<IntValue, LongValue, LongValue>> {
    private static final long serialVersionUID = 1L;

    @Override
    public Tuple3<IntValue, LongValue, LongValue> map(Result<IntValue> result) {
      return Tuple3.of(result.getVertexId0(), result.getDegree(), result.getTriangleCount());
    }
  }
}
