package sorami.tracking.registry.gazetteer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;

class PlaceSearchTest {
  private static final NamedPlace SCHOOL =
      NamedPlace.point("市立緑ケ丘第一小学校", "福島県南相馬市小高区", "ミドリガオカダイイチショウガッコウ", new LatLon(37.5, 141));

  @ParameterizedTest
  @CsvSource({
    "市立緑ヶ丘第１小学校, EXACT",
    "市立　緑が丘, START",
    "第一小, IN_NAME",
    "小髙 小学校, IN_WHOLE",
    "みどりがおか, IN_WHOLE",
    "ﾐﾄﾞﾘｶﾞｵｶ, IN_WHOLE",
    "緑丘一小, SHORTENED",
    "中学校, NONE",
    "%, NONE",
    ".*, NONE"
  })
  void aNameIsFoundHoweverItIsSpelt(String typed, PlaceSearch.Match match) {
    assertThat(new PlaceSearch(typed).match(SCHOOL)).isEqualTo(match);
  }

  @ParameterizedTest
  @ValueSource(strings = {"南相馬", "みなみそうま", "Minami-Sōma", "福島県南相馬市"})
  void aBundledTownLiesNearItsOffice(String typed) {
    assertThat(Towns.ALL)
        .filteredOn(
            town -> new PlaceSearch(typed).match(town).compareTo(PlaceSearch.Match.SHORTENED) < 0)
        .singleElement()
        .matches(town -> town.at.distanceM(new LatLon(37.64222, 140.95722)) < 3000);
  }
}
