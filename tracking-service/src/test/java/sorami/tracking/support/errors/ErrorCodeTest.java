package sorami.tracking.support.errors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

class ErrorCodeTest {
  private static List<String> arguments(String template) {
    return Refusal.ARGUMENT.matcher(template).results().map(name -> name.group(1)).toList();
  }

  private static String resource(String name) throws IOException {
    try (InputStream file = ErrorCodeTest.class.getResourceAsStream(name)) {
      return new String(file.readAllBytes(), UTF_8);
    }
  }

  @Test
  void aValueStaysTextInTheMessageAndInTheArguments() {
    Refusal refusal =
        ErrorCode.UNKNOWN_ORGANISATION
            .refusal("org", "$1 {field} \\")
            .within("Row 2: ", Map.of("row", 2));
    assertThat(refusal.detail()).isEqualTo("Row 2: org: there is no organisation '$1 {field} \\'.");
    assertThat(refusal.arguments())
        .isEqualTo(Map.of("field", "org", "org", "$1 {field} \\", "row", 2));
  }

  @Test
  void everyCodeHasJapaneseThatUsesOnlyItsArguments() throws IOException {
    Map<String, String> japanese =
        Pattern.compile("(?m)^  '?([a-z-]+)'?:\\s+'(.*)',$")
            .matcher(resource("/META-INF/resources/js/i18n/errors-ja.js"))
            .results()
            .collect(Collectors.toMap(entry -> entry.group(1), entry -> entry.group(2)));
    assertThat(japanese.keySet())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(ErrorCode.values()).map(ErrorCode::label).toList());
    for (ErrorCode code : ErrorCode.values()) {
      assertThat(japanese.get(code.label())).as(code.label()).containsPattern("\\p{IsHiragana}");
      assertThat(arguments(japanese.get(code.label())))
          .as(code.label())
          .isSubsetOf(arguments(code.template()));
    }
  }

  @Test
  void noCodeThatProgramsMayKnowIsGoneOrHasLostAnArgument() throws IOException {
    assertThat(resource("/error-codes.txt").lines().filter(line -> !line.startsWith("#")))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(ErrorCode.values())
                .map(
                    code ->
                        (code.label() + " " + String.join(" ", arguments(code.template()))).strip())
                .toList());
  }

  /** The compiler cannot count them, and a mistake would show only when somebody is refused. */
  @Test
  void everyCodeIsUsedAndGivenOneValueForEachArgument() throws IOException {
    Set<ErrorCode> used = EnumSet.noneOf(ErrorCode.class);
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8);
        Stream<Path> tree = Files.walk(Path.of("src/main/java"))) {
      List<Path> sources = tree.filter(file -> file.toString().endsWith(".java")).toList();
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
      new TreeScanner<Void, Void>() {
        @Override
        public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
          Matcher named =
              Pattern.compile("(?:ErrorCode[.])?([A-Z_]+)[.]refusal")
                  .matcher(call.getMethodSelect().toString());
          if (named.matches()) {
            ErrorCode code = ErrorCode.valueOf(named.group(1));
            used.add(code);
            assertThat(call.getArguments())
                .as("%s", call)
                .hasSameSizeAs(arguments(code.template()));
          }
          return super.visitMethodInvocation(call, null);
        }
      }.scan(task.parse(), null);
    }
    assertThat(used).containsExactly(ErrorCode.values());
  }
}
