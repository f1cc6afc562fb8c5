package sorami.tracking.api.areas;

import sorami.maps.download.AreaPlan;
import sorami.maps.tiles.MapException;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;

/** The API's code for each fault of a map file or a plan. */
final class MapRefusals {
  private MapRefusals() {}

  static Refusal of(MapException e) {
    return switch (e.fault()) {
      case UNKNOWN_FORMAT -> ErrorCode.MAP_FORMAT_UNKNOWN.refusal();
      case DAMAGED -> ErrorCode.MAP_DAMAGED.refusal();
      case KIND_OF_TIFF -> ErrorCode.TIFF_KIND_UNREAD.refusal();
      case VECTOR -> ErrorCode.MAP_OF_VECTORS.refusal();
      case TOO_LARGE -> ErrorCode.MAP_TOO_LARGE.refusal();
      case HGT_NAME -> ErrorCode.HGT_RENAMED.refusal();
      case NOT_HEIGHTS -> ErrorCode.NOT_HEIGHTS.refusal();
      case PROJECTED -> ErrorCode.NOT_IN_DEGREES.refusal();
      case UNFINISHED -> ErrorCode.AREA_FILE_UNFINISHED.refusal();
      case NEWER -> ErrorCode.AREA_FILE_NEWER.refusal();
      case AREA_TOO_LARGE -> ErrorCode.AREA_TOO_LARGE.refusal(AreaPlan.MOST_TILES);
      case FORBIDDEN_SERVER -> ErrorCode.BULK_DOWNLOAD_FORBIDDEN.refusal();
    };
  }
}
