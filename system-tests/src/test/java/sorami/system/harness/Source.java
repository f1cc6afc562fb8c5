package sorami.system.harness;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;

/** The compiled classes of every module. */
public final class Source {
  public static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(
              Stream.of(
                      "core",
                      "radio",
                      "maps",
                      "edge-agent",
                      "ingest-service",
                      "tracking-service",
                      "standalone")
                  .map(module -> Cli.CHECKOUT.resolve(module + "/target/classes"))
                  .toList());

  private Source() {}
}
