package sorami.tracking.files.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PaperTest {
  private static final String HOSTILE = "=1+1 <script>{paper.title}\"";

  @ParameterizedTest
  @EnumSource(Words.Language.class)
  void everyWordOfTheDashboardIsKnownToTheServer(Words.Language language) {
    Words words = new Words(language, ZoneOffset.UTC);
    assertThat(
            Pattern.compile("(?m)^  '?([\\w.-]+)'?:")
                .matcher(Resources.text("/META-INF/resources/js/i18n/en.js"))
                .results()
                .map(key -> key.group(1)))
        .hasSizeGreaterThan(600)
        .allSatisfy(
            key ->
                assertThat(catchThrowable(() -> words.text(key)))
                    .as(key)
                    .satisfiesAnyOf(
                        none -> assertThat(none).isNull(),
                        unfilled ->
                            assertThat(unfilled).isInstanceOf(NoSuchElementException.class)));
  }

  @Test
  void usersTextStaysTextOnAPage() {
    Words words = new Words(Words.Language.JA, ZoneId.of("Asia/Tokyo"));
    Figure figure = new Figure(1, 1, HOSTILE);
    figure.labels().add(new Figure.Label("name", 0, 0, HOSTILE));
    Table table =
        Table.of(words, List.of(Instant.parse("2026-01-31T15:00:00Z")))
            .column("time", time -> time)
            .column("name", time -> HOSTILE)
            .table();

    String page =
        Printer.html(
            new Paper(
                HOSTILE,
                HOSTILE,
                false,
                List.of(
                    new Paper.Section(
                        HOSTILE,
                        table,
                        figure,
                        new Paper.Remark(HOSTILE),
                        new Paper.Facts().with(HOSTILE, HOSTILE)))),
            words);

    assertThat(page).doesNotContain("<script>").contains("2026/02/01 00:00:00");
    assertThat(page.split(Pattern.quote("=1+1 &lt;script&gt;{paper.title}&quot;"), -1)).hasSize(13);
  }
}
