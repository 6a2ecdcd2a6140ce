package dev.triadic.testing.cluster;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.Yaml;

/** docker/compose.yaml, with the containers' addresses and paths turned into this machine's. */
final class ComposeFile {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+):-([^}]*)}");

  private final JsonNode services;
  private final Map<String, String> places;
  private final Pattern anyPlace;

  ComposeFile(Map<String, String> places) throws IOException {
    String text = Files.readString(Distribution.CHECKOUT.resolve("docker/compose.yaml"));
    services = new ObjectMapper().valueToTree(new Yaml().<Object>load(text)).get("services");
    this.places = places;
    anyPlace = Pattern.compile(places.keySet().stream().map(Pattern::quote).collect(joining("|")));
  }

  List<String> command(String service, Map<String, String> variables) {
    JsonNode words = services.path(service).path("command");
    assertThat(words).as("the command of %s", service).isNotEmpty();
    return words.valueStream().map(word -> local(expand(word.asText(), variables))).toList();
  }

  Map<String, String> flinkSettings() {
    Map<String, String> settings = new LinkedHashMap<>();
    services
        .at("/jobmanager/environment/FLINK_PROPERTIES")
        .asText()
        .lines()
        .map(line -> line.split(": ", 2))
        .forEach(pair -> settings.put(pair[0], local(pair[1])));
    return settings;
  }

  int taskManagers() {
    return services.at("/taskmanager/deploy/replicas").asInt();
  }

  List<String> publishedPorts() {
    return services.findValues("ports").stream()
        .flatMap(JsonNode::valueStream)
        .map(JsonNode::asText)
        .toList();
  }

  private static String expand(String word, Map<String, String> variables) {
    return VARIABLE
        .matcher(word)
        .replaceAll(use -> variables.getOrDefault(use.group(1), use.group(2)));
  }

  private String local(String text) {
    return anyPlace
        .matcher(text)
        .replaceAll(use -> Matcher.quoteReplacement(places.get(use.group())));
  }
}
