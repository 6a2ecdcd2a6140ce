package dev.triadic.testing.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.triadic.graph.rows.Clustering;
import dev.triadic.graph.rows.RowDigest;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Writes a pipeline's output topics directly, in transactions, to try the HTTP server alone. */
public final class SyntheticOutput implements AutoCloseable {
  private final String prefix;
  private final KafkaProducer<String, @Nullable String> producer;
  private boolean inTransaction;

  /** Creates the four topics. */
  public SyntheticOutput(String servers, String prefix)
      throws ExecutionException, InterruptedException {
    this.prefix = prefix;
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers))) {
      List<NewTopic> topics =
          List.of(
              topic("vertices", 2).configs(Map.of("cleanup.policy", "compact")),
              topic("summary", 1),
              topic("rejects", 1),
              topic("reconciliations", 1));
      admin.createTopics(topics).all().get();
    }
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers",
            servers,
            "transactional.id",
            prefix,
            "batch.size",
            1 << 18,
            "linger.ms",
            20,
            "compression.type",
            "lz4");
    producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    producer.initTransactions();
  }

  private NewTopic topic(String name, int partitions) {
    return new NewTopic(prefix + "." + name, partitions, (short) 1);
  }

  /**
   * Sends a row, or a tombstone for degree 0, and returns its part of the digest. The id must need
   * no escaping in JSON for the value to be valid.
   */
  public long row(String id, int degree, long triangles, long epoch) {
    String value =
        degree == 0
            ? null
            : "{\"vertex\":\""
                + id
                + "\",\"degree\":"
                + degree
                + ",\"triangles\":"
                + triangles
                + ",\"clustering\":"
                + (float) Clustering.coefficient(degree, triangles)
                + ",\"epoch\":"
                + epoch
                + "}";
    ProducerRecord<String, @Nullable String> row =
        new ProducerRecord<>(prefix + ".vertices", id, value);
    row.headers().add("epoch", Long.toString(epoch).getBytes(UTF_8));
    send(row);
    return degree == 0 ? 0 : RowDigest.of(id.getBytes(UTF_8), degree, triangles);
  }

  /** Sends a summary in which only these fields mean anything. */
  public void summary(long epoch, long vertices, long digest) {
    record(
        "summary",
        """
        {"epoch":%s,"time":"%s","vertices":%s,"edges":0,"triangles":0,"wedges":0,\
        "transitivity":0.0,"average_clustering":0.0,"changed_vertices":0,"digest":"%s",\
        "events":%s,"rejected":0,"offsets":{"edges":{"0":%s}}}\
        """
            .formatted(epoch, Instant.now(), vertices, RowDigest.toHex(digest), epoch, epoch));
  }

  public void record(String topicSuffix, String value) {
    send(new ProducerRecord<>(prefix + "." + topicSuffix, value));
  }

  private void send(ProducerRecord<String, @Nullable String> record) {
    if (!inTransaction) {
      producer.beginTransaction();
      inTransaction = true;
    }
    // A failed send fails the commit.
    var unused = producer.send(record);
  }

  public void commit() {
    producer.commitTransaction();
    inTransaction = false;
  }

  /** Leaves what was sent in the topics, as aborted records. */
  public void abort() {
    producer.flush();
    producer.abortTransaction();
    inTransaction = false;
  }

  @Override
  public void close() {
    producer.close();
  }
}
