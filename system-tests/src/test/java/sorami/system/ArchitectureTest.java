package sorami.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sorami.system.harness.Cli;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .importPaths(
              Stream.of(
                      "core",
                      "radio",
                      "edge-agent",
                      "ingest-service",
                      "tracking-service",
                      "standalone")
                  .map(module -> Cli.CHECKOUT.resolve(module + "/target/classes"))
                  .toList());

  @Test
  void coreAndRadioUseNoFramework() {
    classes()
        .that()
        .resideInAnyPackage("sorami.core..", "sorami.radio..")
        .and()
        .resideOutsideOfPackage("sorami.core.streams")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "sorami.core..",
            "sorami.radio..",
            "java..",
            "javax.crypto..",
            "org.jspecify..",
            "com.google.protobuf..",
            "")
        .check(SOURCE);
  }

  @Test
  void noPackagesDependOnEachOtherInACircle() {
    slices().matching("sorami.(*).(*)..").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void theSimulatorKnowsNothingOfKafkaOrTheDatabase() {
    noClasses()
        .that()
        .resideInAnyPackage("sorami.radio..", "sorami.standalone.demo..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "java.sql..")
        .check(SOURCE);
  }

  @Test
  void onlyTheGateBuildsWhatClientsAreToldOfAircraft() {
    noClasses()
        .that()
        .resideOutsideOfPackage("sorami.tracking.visibility")
        .should()
        .callConstructorWhere(
            DescribedPredicate.describe(
                "the target is a view",
                call ->
                    call.getTargetOwner().getPackageName().equals("sorami.tracking.visibility")
                        && call.getTargetOwner()
                            .isAnnotatedWith("sorami.tracking.support.json.Outbound")))
        .check(SOURCE);
  }

  @Test
  void decisionsDoNotReadTheClock() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "sorami.core..",
            "sorami.radio..",
            "sorami.ingest..",
            "sorami.tracking..",
            "sorami.edge.decode..")
        .should()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .check(SOURCE);
  }
}
