package sorami.tracking.files.exports;

/** The formats that a flight downloads in. A new one is an {@link Export} and a line here. */
@SuppressWarnings("ImmutableEnumChecker") // Exports hold no state.
public enum ExportFormat {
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

  public String mediaType() {
    return mediaType;
  }

  public Export export() {
    return export;
  }
}
