package sorami.tracking.registry.gazetteer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;

class CoordinatesTest {
  /** 37°38′32″ is 37.64222, and 140°57′26″ is 140.95722. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "37.64222, 140.95722",
        "37.64222 140.95722",
        "37.38.32 140.57.26",
        "(37.64222,140.95722)",
        "140.95722, 37.64222",
        "37.64222\t140.95722\n",
        "37,64222 140,95722",
        "３７．６４２２２，１４０．９５７２２",
        "３７．６４２２２、　１４０．９５７２２",
        "N37.64222 E140.95722",
        "37.64222°N, 140.95722°E",
        "140.95722e 37.64222n",
        "緯度：37.64222 経度：140.95722",
        "lat=37.64222, lng=140.95722",
        "37°38'32.0\"N 140°57'26.0\"E",
        "37° 38′ 32″ N, 140° 57′ 26″ E",
        "37º38’32” 140º57’26”",
        "北緯37度38分32秒 東経140度57分26秒",
        "北緯３７度３８分３２秒０東経１４０度５７分２６秒０",
        "東経140度57分26秒、北緯37度38分32秒",
        "37度38.533分 140度57.433分",
        "N 37 38.533 E 140 57.433",
        "37 38 32 140 57 26",
        "37-38-32N 140-57-26E",
        "37:38:32 140:57:26",
        "373832N1405726E",
        "N373832 E1405726",
        "3738.533,N,14057.433,E",
        "https://www.google.com/maps/@37.64222,140.95722,17z",
        "https://www.google.co.jp/maps/place/X/@37.1,140.1,15z/data=!3m1!4b1!8m2!3d37.64222!4d140.95722",
        "https://maps.google.com/?q=37.64222%2C140.95722",
        "https://www.google.com/maps/search/37.64222,+140.95722?entry=tts",
        "https://www.google.com/maps/place/37%C2%B038'32.0%22N+140%C2%B057'26.0%22E",
        "https://maps.gsi.go.jp/#15/37.64222/140.95722/&base=std&ls=std",
        "https://www.openstreetmap.org/?mlat=37.64222&mlon=140.95722#map=12/37.1/140.1",
        "https://www.openstreetmap.org/#map=16/37.64222/140.95722",
        "ここです https://map.yahoo.co.jp/?lat=37.64222&lon=140.95722&zoom=15 100%",
        "https://maps.apple.com/?ll=37.64222,140.95722&q=Pin",
        "geo:37.64222,140.95722?z=17"
      })
  void theCityOfficeAsPeoplePasteIt(String pasted) {
    assertThat(Coordinates.parse(pasted).orElseThrow().distanceM(new LatLon(37.64222, 140.95722)))
        .isLessThan(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-33.8688, -70.5", "33°52.128'S 70°30'W", "−33.8688 −70.5"})
  void theOtherHemispheres(String pasted) {
    assertThat(Coordinates.parse(pasted).orElseThrow().distanceM(new LatLon(-33.8688, -70.5)))
        .isLessThan(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "37.64",
        "本町2-27",
        "2-27",
        "975-8686",
        "第1小学校 2",
        "95, 195",
        "37°61' 140°10'",
        "37.5N 38.5N",
        "https://maps.app.goo.gl/AbC123",
        "1 2 3",
        "NE"
      })
  void whatIsNoPosition(String pasted) {
    assertThat(Coordinates.parse(pasted)).isEmpty();
  }
}
