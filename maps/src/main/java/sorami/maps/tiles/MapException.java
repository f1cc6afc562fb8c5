package sorami.maps.tiles;

import java.io.IOException;

/** A file or a request for tiles that cannot be used. The message is for the user. */
public final class MapException extends IOException {
  private static final long serialVersionUID = 1;

  /** The causes. */
  public enum Fault {
    UNKNOWN_FORMAT(
        "it is none of: an area file, PMTiles, MBTiles, SRTM .hgt, GeoTIFF, or GSI's elevation tiles as z/x/y.png"),
    DAMAGED("it is damaged or cut short"),
    KIND_OF_TIFF(
        "it is a BigTIFF, or has a compression that is not read; save it as a plain TIFF, with DEFLATE or no compression"),
    VECTOR("it holds vector tiles, and only PNG, JPEG and WebP are read"),
    TOO_LARGE("it holds too many tiles or cells; cut it to a smaller area"),
    HGT_NAME("an .hgt file must keep the name that says where it lies, such as N37E140.hgt"),
    NOT_HEIGHTS("it holds a picture, not heights in metres"),
    PROJECTED("it is not in degrees of WGS 84 or JGD2011; convert it to EPSG:4326"),
    UNFINISHED("its download was not finished; run the same command again"),
    NEWER("a newer Sorami made it"),
    AREA_TOO_LARGE("the area needs too many tiles; choose a smaller one or a coarser zoom"),
    FORBIDDEN_SERVER("OpenStreetMap's servers do not allow bulk downloads");

    private final String text;

    Fault(String text) {
      this.text = text;
    }

    public MapException exception() {
      return new MapException(this);
    }
  }

  private final Fault fault;

  private MapException(Fault fault) {
    super(fault.text);
    this.fault = fault;
  }

  public Fault fault() {
    return fault;
  }
}
