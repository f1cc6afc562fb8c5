package sorami.tracking.flights;

import sorami.tracking.http.Csv;

/** The formats that a flight downloads in. A new one is an {@link Export} and a line here. */
@SuppressWarnings("ImmutableEnumChecker") // Exports hold no state.
enum ExportFormat {
  CSV(Csv.MEDIA_TYPE, new CsvExport()),
  GEOJSON("application/geo+json", new GeoJsonExport()),
  KML("application/vnd.google-earth.kml+xml", new KmlExport()),
  GPX("application/gpx+xml", new GpxExport());

  private final String mediaType;
  private final Export export;

  ExportFormat(String mediaType, Export export) {
    this.mediaType = mediaType;
    this.export = export;
  }

  String mediaType() {
    return mediaType;
  }

  Export export() {
    return export;
  }
}
