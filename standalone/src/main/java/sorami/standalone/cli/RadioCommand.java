package sorami.standalone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import sorami.radio.planning.BadInputException;
import sorami.radio.planning.Diffraction;
import sorami.radio.planning.Given;
import sorami.radio.planning.Parameter;
import sorami.radio.planning.Question;
import sorami.standalone.parts.Http;

/** {@code sorami radio}: a subcommand for each of radio planning's questions. */
final class RadioCommand implements Callable<Integer> {
  private final Question question;
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  private RadioCommand(Question question) {
    this.question = question;
    spec.usageMessage().description(question.about());
    spec.addOption(
        OptionSpec.builder("--json").description("Print JSON instead of tables.").build());
    if (question.usesTerrain()) {
      spec.addOption(
          OptionSpec.builder("--terrain")
              .type(List.class)
              .auxiliaryTypes(Path.class)
              .paramLabel("FILE")
              .description(
                  "Terrain, as `sorami area load` takes it. May be repeated. Default: flat ground.")
              .build());
    }
    for (Parameter parameter : question.parameters()) {
      boolean isFile = parameter.equals(Diffraction.PROFILE);
      String about =
          (isFile ? "CSV with distanceKm,heightM, from the transmitter on" : parameter.about())
                  .replace("%", "%%")
              + (parameter.byDefault().isEmpty()
                  ? "."
                  : ". Default: " + parameter.byDefault() + ".");
      spec.addOption(
          OptionSpec.builder(option(parameter.name()))
              .type(String.class)
              .paramLabel(isFile ? "FILE" : "VALUE")
              .description(about)
              .build());
    }
  }

  static CommandSpec all() {
    CommandSpec radio = CommandSpec.create();
    radio.usageMessage().description("Plan the radio network. Needs no server.");
    Question.all()
        .forEach(question -> radio.addSubcommand(question.name(), new RadioCommand(question).spec));
    return radio;
  }

  @Override
  public Integer call() throws IOException {
    Map<String, String> values = new HashMap<>();
    for (Parameter parameter : question.parameters()) {
      Optional.<String>ofNullable(spec.findOption(option(parameter.name())).getValue())
          .ifPresent(value -> values.put(parameter.name(), value));
    }
    String profile = values.get(Diffraction.PROFILE.name());
    if (profile != null) {
      values.put(Diffraction.PROFILE.name(), RadioFiles.profile(Path.of(profile)));
    }
    List<Path> terrain =
        spec.commandLine().getParseResult().matchedOptionValue("--terrain", List.of());
    try {
      JsonNode answer =
          Http.JSON.valueToTree(
              RadioFiles.withTerrain(
                  terrain, relief -> question.answer().apply(new Given(values, relief))));
      boolean json = spec.commandLine().getParseResult().hasMatchedOption("--json");
      System.out.write((json ? answer + "\n" : Tables.of(answer)).getBytes(UTF_8));
      System.out.flush();
      return 0;
    } catch (BadInputException e) {
      throw new IOException(option(e.field()) + " " + e.getMessage(), e);
    }
  }

  private static String option(String name) {
    return "--" + name.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
  }
}
