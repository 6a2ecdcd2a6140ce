package dev.triadic.testing;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.triadic.graph.Internal;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String API = "dev.triadic.graph";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(
              API, "dev.triadic.operators", "dev.triadic.connectors", "dev.triadic.pipeline");

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("graph")
        .definedBy("dev.triadic.graph..")
        .layer("operators")
        .definedBy("dev.triadic.operators..")
        .layer("connectors")
        .definedBy("dev.triadic.connectors..")
        .layer("pipeline")
        .definedBy("dev.triadic.pipeline..")
        .whereLayer("pipeline")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("connectors")
        .mayOnlyBeAccessedByLayers("pipeline")
        .whereLayer("operators")
        .mayOnlyBeAccessedByLayers("connectors", "pipeline")
        .check(PRODUCT);
  }

  @Test
  void theGraphModuleIsPlainJava() {
    forbid(
        "dev.triadic.graph..",
        "org.apache.flink..",
        "org.apache.kafka..",
        "picocli..",
        "io.javalin..");
  }

  @Test
  void theOperatorsKnowNoKafka() {
    forbid("dev.triadic.operators..", "org.apache.kafka..", "org.apache.flink.connector..");
  }

  /** Otherwise reconciliation could confirm a bug with the same bug. */
  @Test
  void theCellsShareNoCountingCodeWithTheStaticCounter() {
    forbid("dev.triadic.operators..", "dev.triadic.graph.count..", "dev.triadic.graph.csr..");
  }

  @Test
  void everyPackageIsNullMarkedAndAllButTheApiAreInternal() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .hasSizeGreaterThan(10)
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class))
        .allMatch(each -> each.isAnnotatedWith(Internal.class) != each.getName().equals(API));
  }

  private static void forbid(String from, String... targets) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(targets)
        .check(PRODUCT);
  }
}
