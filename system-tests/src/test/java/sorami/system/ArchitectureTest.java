package sorami.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.system.harness.Source;

@Tag("serverless")
class ArchitectureTest {
  private static final JavaClasses SOURCE = Source.CLASSES;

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
  void norDoThoseWithinTheTrackingService() {
    slices().matching("sorami.tracking.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void eachPackageOfTheTrackingServiceUsesOnlyThoseBeforeIt() {
    List<String> order =
        Stream.of(
                "support",
                "registry",
                "tracks",
                "records",
                "visibility",
                "files",
                "operations",
                "api")
            .map(name -> "sorami.tracking." + name + "..")
            .toList();
    classes()
        .that()
        .resideInAPackage("sorami.tracking..")
        .should()
        .resideInAnyPackage(order.toArray(String[]::new))
        .check(SOURCE);
    for (int n = 0; n < order.size() - 1; n++) {
      noClasses()
          .that()
          .resideInAPackage(order.get(n))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(order.subList(n + 1, order.size()).toArray(String[]::new))
          .check(SOURCE);
    }
  }

  @Test
  void nothingBelowTheApiKnowsOfRequestsOrAnswers() {
    noClasses()
        .that()
        .resideInAPackage("sorami.tracking..")
        .and()
        .resideOutsideOfPackage("sorami.tracking.api..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "jakarta.ws.rs..",
            "org.jboss.resteasy..",
            "io.netty.handler.codec.http..",
            "io.vertx.core.http..",
            "io.vertx.ext.web..",
            "io.quarkus.vertx.http..",
            "io.quarkus.websockets..",
            "io.quarkus.security..")
        .check(SOURCE);
  }

  @Test
  void fusionAndTheAlertRulesUseNeitherKafkaNorTheDatabase() {
    noClasses()
        .that()
        .resideInAnyPackage("sorami.tracking.tracks.fusion", "sorami.tracking.tracks.alertrules")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.kafka..",
            "sorami.tracking.support.kafka",
            "sorami.tracking.support.sql",
            "sorami.tracking.registry.store")
        .check(SOURCE);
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
