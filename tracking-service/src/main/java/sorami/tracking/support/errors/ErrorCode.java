package sorami.tracking.support.errors;

import static sorami.tracking.support.errors.ErrorKind.ABSENT;
import static sorami.tracking.support.errors.ErrorKind.CONFLICT;
import static sorami.tracking.support.errors.ErrorKind.FORBIDDEN;
import static sorami.tracking.support.errors.ErrorKind.INVALID;
import static sorami.tracking.support.errors.ErrorKind.NOT_OFFERED;
import static sorami.tracking.support.errors.ErrorKind.NO_SUCH_FORMAT;
import static sorami.tracking.support.errors.ErrorKind.TOO_LARGE;
import static sorami.tracking.support.errors.ErrorKind.TOO_OFTEN;
import static sorami.tracking.support.errors.ErrorKind.UNAUTHENTICATED;
import static sorami.tracking.support.errors.ErrorKind.UNAVAILABLE;
import static sorami.tracking.support.errors.ErrorKind.UPSTREAM_FAILED;
import static sorami.tracking.support.errors.ErrorKind.WRONG_MEDIA;
import static sorami.tracking.support.errors.ErrorKind.WRONG_METHOD;

import java.util.Locale;

/**
 * Every cause for which a request is refused, with its English. Programs go by the code and by the
 * names in braces, so neither may change. The Japanese is in the dashboard's {@code errors-ja.js}.
 */
public enum ErrorCode {
  // Access
  NOT_LOGGED_IN(UNAUTHENTICATED, "Log in, or send a bearer token that is still valid."),
  UNSIGNED_TOKEN(FORBIDDEN, "Only signed JSON web tokens are accepted."),
  BAD_LOGOUT_TOKEN(INVALID, "The logout token was not accepted."),
  INCOMPLETE_ACCOUNT(FORBIDDEN, "Your account needs an organisation and a role. Ask an admin."),
  OWN_ORGANISATION_UNKNOWN(INVALID, "Your account: there is no organisation '{org}'."),
  WRONG_ROLE(FORBIDDEN, "None of your roles may use this endpoint."),
  OTHER_ORGANISATION(FORBIDDEN, "Only an admin may act for another organisation."),
  ADMIN_ONLY_FIELD(FORBIDDEN, "Only an admin may set {field}."),
  FOREIGN_CHANGE(
      FORBIDDEN, "A change made with the session cookie must come from Sorami's own page."),
  FOREIGN_FEED(FORBIDDEN, "A page from another origin may not open the live feed."),
  /** The one answer both for what does not exist and for what the viewer may not see. */
  NOT_FOUND(ABSENT, "There is no such thing, or you may not see it."),

  // The request as a whole
  METHOD_NOT_ALLOWED(WRONG_METHOD, "Method Not Allowed"),
  NOT_ACCEPTABLE(NO_SUCH_FORMAT, "Not Acceptable"),
  BAD_REQUEST(INVALID, "Bad Request"),
  WRONG_CONTENT_TYPE(WRONG_MEDIA, "Send the body as application/json."),
  BODY_MISSING(INVALID, "The JSON body is missing."),
  BODY_NOT_JSON(INVALID, "The body is not JSON: it is broken at line {line}."),
  BODY_NOT_OBJECT(INVALID, "The body is not a JSON object."),
  BODY_WRONG_ENCODING(INVALID, "The body is not in UTF-8."),
  BODY_TOO_LARGE(TOO_LARGE, "The body may be at most {mostMb} MB."),
  TOO_MANY_REQUESTS(TOO_OFTEN, "A user may make {most} requests a second. Slow down."),
  TOO_MANY_CONNECTIONS(TOO_OFTEN, "A user may have {most} live connections. Close one first."),
  BUSY(TOO_OFTEN, "Other requests of this kind are being worked on. Try again shortly."),
  CONCURRENT_CHANGE(CONFLICT, "Another change got there first. Reload and try again."),
  SERVER_FAILURE(UNAVAILABLE, "The server could not do this now. Try again shortly."),
  DATABASE_DOWN(UNAVAILABLE, "The database cannot be reached. Try again shortly."),

  // One field
  MISSING(INVALID, "{field} is missing."),
  WRONG_TYPE(INVALID, "{field} has a value of the wrong type."),
  LIST_FOR_VALUE(INVALID, "{field} must be a single value, not a list."),
  OBJECT_FOR_VALUE(INVALID, "{field} must be a single value, not an object."),
  UNKNOWN_FIELD(INVALID, "'{name}' is none of {choices}."),
  NOT_A_NUMBER(INVALID, "{field} must be from {min} to {max}, written in half-width digits."),
  OUT_OF_RANGE(INVALID, "{field} must be from {min} to {max}."),
  TEXT_TOO_LONG(INVALID, "{field} is longer than {most} characters."),
  CONTROL_CHARACTER(INVALID, "{field} has a control character."),
  GARBLED_TEXT(INVALID, "{field} has bytes that are not text. Save the file as UTF-8."),
  UNKNOWN_CHOICE(INVALID, "{field} must be one of {choices}."),
  LIST_TOO_LONG(INVALID, "{field} must be a list of at most {most}."),
  BAD_TIME(INVALID, "{field} must be a time with its zone, such as 2026-06-01T09:00:00+09:00."),
  TIME_NOT_TEXT(INVALID, "{field} must be a date and time."),
  BAD_TIME_OF_DAY(INVALID, "{field} must be a time of day with its offset, such as 09:00+09:00."),
  BAD_TIME_ZONE(INVALID, "zone must be a time zone such as Asia/Tokyo or UTC."),
  BAD_TRANSMITTER(INVALID, "{field}: '{text}' is not like {examples}."),
  BAD_WEB_ADDRESS(
      INVALID, "{field} must be an http(s) address such as https://utm.example/alerts."),
  BAD_TILE_SOURCE(
      INVALID, "{field} must be an absolute folder or an http(s) address, such as {example}."),

  // Queries
  BAD_CURSOR(INVALID, "cursor is not one that this list gave."),
  BAD_BOX(INVALID, "bbox must be west,south,east,north in degrees, such as 140.8,37.4,141.2,38."),
  FROM_AFTER_TO(INVALID, "from is later than to."),
  PERIOD_TOO_LONG(INVALID, "from and to may be at most {mostDays} days apart."),
  TOO_MANY_FIXES(
      INVALID, "That is more than {most} fixes. Choose a shorter time or a smaller area."),
  UNKNOWN_COLUMN(INVALID, "columns must be among {choices}."),
  TRACK_OR_FLIGHT(INVALID, "Give either track or flight."),
  FLIGHT_SET_ASIDE(
      CONFLICT, "An admin has set aside all that was heard of this flight, so it names nobody."),
  TOO_MANY_ENTRIES(INVALID, "{field} may have at most {most} entries."),
  PROFILE_NOT_RISING(
      INVALID, "profile needs at least two points, each further than the one before."),

  // Organisations, accounts and stations
  UNKNOWN_ORGANISATION(INVALID, "{field}: there is no organisation '{org}'."),
  BAD_ORGANISATION_ID(INVALID, "id must be lower-case letters, digits and hyphens."),
  ORGANISATION_ERASED(
      CONFLICT, "'{id}' was the ID of an organisation that has been erased. Choose another."),
  ORGANISATION_NEEDED(CONFLICT, "Your own organisation and 'platform' cannot be erased."),
  ORGANISATION_EXISTS(CONFLICT, "There is already an organisation '{id}'."),
  QUOTA_EXCEEDED(
      CONFLICT,
      "An organisation may keep {mostMb} MB of aircraft, routes, places, zones, grants and webhooks. Remove some first."),
  BAD_USER_NAME(
      INVALID,
      "user must be at least three letters, digits or . _ @ -, and not begin with service-account-."),
  USER_EXISTS(CONFLICT, "That name is taken."),
  BAD_ROLES(INVALID, "roles must be one or more of {choices}."),
  ROLE_NOT_FOR_PROGRAM(
      INVALID, "roles: a program has no second factor, so it cannot be an admin or an authority."),
  OWN_ACCOUNT(CONFLICT, "Another admin must change your own account, so that one always remains."),
  ACCOUNTS_ELSEWHERE(NOT_OFFERED, "Accounts are managed in your own identity provider, not here."),
  KEYCLOAK_DOWN(UNAVAILABLE, "Keycloak cannot be reached."),
  KEYCLOAK_FAILURE(UPSTREAM_FAILED, "Keycloak answered {status}."),
  BAD_STATION_ID(INVALID, "id must be {rule}."),
  UNKNOWN_STATION(INVALID, "There is no station '{id}'."),
  FROM_IN_FUTURE(INVALID, "from must be in the past. To stop a station, revoke it."),
  STATION_EXISTS(CONFLICT, "There is already a station '{id}'."),
  KAFKA_ACCOUNT_NOT_WANTED(
      INVALID,
      "kafkaUsername and kafkaPassword must be left out, since this server makes stations' accounts."),
  DESTINATION_NOT_ALLOWED(INVALID, "url is not among the destinations that an admin has allowed."),

  // Aircraft and grants
  TRANSMITTER_COUNT(INVALID, "transmitters must list 1 to {most}."),
  TRANSMITTER_IN_OWN_FLEET(
      CONFLICT, "Your aircraft '{name}' already has one of these transmitters."),
  TRANSMITTER_OWNED(
      CONFLICT,
      "{transmitter} belongs to aircraft {aircraft} of '{org}' from {since}. End that ownership first, or start this one later."),
  TRANSMITTER_OWNED_THEN(
      CONFLICT,
      "{transmitter} belongs to aircraft {aircraft} of '{org}' from {since} until {until}. End that ownership first, or start this one later."),
  CLAIM_DECIDED(CONFLICT, "This claim is already {status}."),
  OWNERSHIP_ENDED(CONFLICT, "This ownership already ends at {until}."),
  USER_FIELD_TWICE(INVALID, "userFields has a name twice."),
  GRANT_TO_SELF(INVALID, "toOrg is your own organisation."),
  GRANT_OF_NOTHING(INVALID, "identity or routes must be true."),
  GRANT_ALREADY_OVER(INVALID, "until must be in the future."),
  GRANT_ENDS_BEFORE_START(INVALID, "until must be later than from."),
  GRANT_MISSPELT_AIRCRAFT(INVALID, "'{name}' is no field. List the aircraft to share as aircraft."),
  GRANT_OF_NO_AIRCRAFT(INVALID, "aircraft is empty. Leave it out to share all of them."),

  // Shapes and zones
  BAD_POSITION(INVALID, "A position must be [longitude, latitude], as two numbers."),
  POSITION_OFF_EARTH(INVALID, "Longitude {lon}, latitude {lat} is out of range."),
  POSITION_SWAPPED(
      INVALID,
      "Longitude {lon}, latitude {lat} is out of range; latitude and longitude seem to be swapped."),
  NOT_AN_AREA(INVALID, "An area must be a GeoJSON Polygon or MultiPolygon, not '{type}'."),
  NO_POLYGON(INVALID, "The GeoJSON has no polygon."),
  POLYGON_EMPTY(INVALID, "A polygon has no outline."),
  POLYGON_TOO_FEW_CORNERS(INVALID, "A polygon needs at least three corners."),
  POLYGON_CROSSES_ITSELF(
      INVALID, "A polygon crosses itself ({fault}) near latitude {lat}, longitude {lon}."),
  POLYGON_INVALID(
      INVALID, "A polygon is not valid ({fault}) near latitude {lat}, longitude {lon}."),
  RADIUS_MISSING(INVALID, "A point's radiusM is missing."),
  FLOOR_ABOVE_CEILING(INVALID, "The floor is above the ceiling."),
  BAD_PERIODS(INVALID, "periods must be a list of objects."),
  PERIOD_BACKWARDS(INVALID, "A period ends before it starts."),
  BAD_DAY(INVALID, "days must be among mon, tue, wed, thu, fri, sat and sun."),

  // Zone and route files
  FILE_EMPTY(INVALID, "The file is empty."),
  FILE_NOT_JSON_OR_KML(INVALID, "The file is neither JSON nor KML, nor a zip of a Shapefile."),
  FILE_TOO_MANY_VALUES(
      TOO_LARGE, "A file may hold at most {most} values. Split it, or simplify its outlines."),
  JSON_BROKEN(INVALID, "The JSON is broken at line {line}: {fault}"),
  JSON_UNREADABLE(INVALID, "The JSON is broken: {fault}"),
  KML_BROKEN(INVALID, "The KML is broken at line {line}: {fault}"),
  KML_UNREADABLE(INVALID, "The KML cannot be read."),
  KML_BAD_POSITION(INVALID, "'{text}' is not longitude,latitude."),
  KMZ_TOO_LARGE(TOO_LARGE, "The KMZ may unpack to at most {mostMb} MB."),
  ZIP_DAMAGED(INVALID, "The zip file is damaged."),
  ZIP_WITHOUT_KML(INVALID, "The zip file holds no KML, Shapefile or other map file."),
  NO_ZONES(INVALID, "The file holds no polygon or circle that restricts flight."),
  TOO_MANY_ZONES(INVALID, "A file may hold at most {most} zones."),
  TOO_MANY_VOLUMES(INVALID, "A file may hold at most {most} volumes."),
  BAD_UNIT(INVALID, "{field} must be m or ft."),
  BAD_HEIGHT_REFERENCE(INVALID, "{field} must be AGL, AMSL or WGS84."),
  WAYPOINT_COUNT(
      INVALID,
      "A route needs a line of 2 to {most} waypoints, and this file has {found}. Simplify a longer one first."),
  ROUTE_FORMAT_UNKNOWN(
      INVALID,
      "The file is none of: a .plan, a .waypoints file, DJI's KMZ, CSV with the headings latitude and longitude, GPX, KML or GeoJSON."),
  WAYPOINT_UNREADABLE(
      INVALID, "Line {line} is not a whole waypoint with a latitude and a longitude in degrees."),
  PLAN_ITEM_WITHOUT_WAYPOINTS(INVALID, "The plan's {item} item does not list its waypoints."),
  PLAN_ITEM_WITHOUT_COMMAND(INVALID, "An item of the plan has no command."),
  PLAN_BAD_POSITION(
      INVALID, "A position in the plan must have a latitude and a longitude, as two numbers."),

  // Fleet lists
  WORKBOOK(
      INVALID,
      "This kind of workbook cannot be read here, or it has a password. Save it as CSV first."),
  NO_HEADINGS(INVALID, "No row has the headings name (機体名) and transmitters (送信機)."),
  NO_AIRCRAFT(INVALID, "The file has headings but no aircraft."),
  TOO_MANY_AIRCRAFT(INVALID, "A file may list at most {most} aircraft."),
  UNCLOSED_QUOTE(INVALID, "Row {row} has a quotation mark with no partner."),
  BAD_ROWS(INVALID, "Nothing was imported; rows with errors: {rows}. Row {row}: {fault}"),
  ROW_TOO_LONG(INVALID, "It has more cells than there are headings."),
  ROW_GARBLED(
      INVALID,
      "It has characters that are neither UTF-8 nor Shift_JIS. Save the file as CSV UTF-8."),
  CELL_ROUNDED(
      INVALID,
      "'{text}' was rounded by the spreadsheet. Format that column as text and type it again."),
  TRANSMITTER_TWICE(INVALID, "{transmitter} is also in row {row}."),

  // Maps and terrain
  TERMS_NOT_ACCEPTED(INVALID, "Read GSI's terms at {address}, and send acceptTerms as true."),
  NO_JURISDICTION(INVALID, "There is no confirmed jurisdiction. Add one, or give a bbox."),
  AREA_TOO_LARGE(
      INVALID, "That needs more than {most} tiles. Choose a smaller area or a coarser zoom."),
  BULK_DOWNLOAD_FORBIDDEN(INVALID, "OpenStreetMap's servers do not allow bulk downloads."),
  NO_ROOM(CONFLICT, "The database's disk has too little room for this."),
  MAP_FORMAT_UNKNOWN(
      INVALID,
      "The file is none of: an area file, PMTiles, MBTiles, SRTM .hgt, GeoTIFF, or a zip of .hgt files or GSI's elevation tiles. An .hgt file needs its name."),
  MAP_DAMAGED(INVALID, "The file is damaged, cut short, or holds no tiles."),
  MAP_OF_VECTORS(INVALID, "The file holds vector tiles. Only PNG, JPEG and WebP tiles are read."),
  TIFF_KIND_UNREAD(
      INVALID,
      "It is a BigTIFF, or has a compression that is not read. Save it as a plain TIFF, with DEFLATE or no compression."),
  MAP_TOO_LARGE(TOO_LARGE, "The file holds too many tiles or cells. Cut it to a smaller area."),
  HGT_RENAMED(
      INVALID, "An .hgt file must keep the name that says where it lies, such as N37E140.hgt."),
  NOT_HEIGHTS(INVALID, "The file holds a picture, not heights in metres."),
  NOT_IN_DEGREES(
      INVALID,
      "The positions are not in degrees of WGS 84 or JGD2011: the file has the Tokyo datum or a projection that is not read, or its .prj file is missing. Convert it to EPSG:4326."),
  AREA_FILE_UNFINISHED(
      INVALID, "This area file's download was not finished. Run the same command again."),
  AREA_FILE_NEWER(INVALID, "A newer Sorami made this area file."),
  AREA_FILE_TOO_LARGE(
      TOO_LARGE, "That is over {mostMb} MB. Name fewer sets, or use `sorami area save`."),

  // Searches of history
  BAD_POINT(INVALID, "near must be longitude,latitude in degrees, such as 141.0,37.63."),

  // Workbooks
  TOO_MANY_ROWS(
      INVALID, "That is more than {most} rows. Choose a shorter period, or narrow it down."),
  WORKBOOK_DAMAGED(INVALID, "The workbook is damaged. Open it and save it again as .xlsx."),

  // Alerts
  ALREADY_NOTED(CONFLICT, "A colleague has already acknowledged this alert with a note."),
  BAD_MAIL_ADDRESS(INVALID, "{field} must be one mail address, such as duty@city.example."),
  NO_MAIL_SERVER(CONFLICT, "No mail server is set up. Ask whoever runs Sorami."),

  // Cases
  CASE_CLOSED(CONFLICT, "The case is closed. Reopen it first."),
  CASE_FULL(
      CONFLICT, "A case may hold {most} notes, flights and enquiries of yours. Open another."),
  CASE_NOT_OWN(FORBIDDEN, "Only the organisation that opened a case may refer it."),
  FLIGHT_STAYS(
      CONFLICT,
      "A flight can be taken out only by whoever added it, and not once it has been referred."),
  NOT_AN_AUTHORITY_HERE(
      INVALID, "toOrg: '{org}' is no authority whose jurisdiction this case touches."),
  IDENTIFICATION_OR_MARK(INVALID, "Give either identification or mark."),
  BAD_MARK(INVALID, "mark must be a serial number or a registration mark, in letters and digits."),
  BAD_WATCH_END(INVALID, "until must be in the future, and at most {mostDays} days ahead."),

  // Flight records and reports
  BAD_FLIGHT_TIMES(
      INVALID, "landing must be after takeOff, within a day of it, and not in the future."),
  BAD_STARTING_TOTAL(
      INVALID,
      "totalAt must not be in the future, and totalMinutes must be at least the {minutes} that the record has before it."),
  FLIGHTS_OVERLAP(
      CONFLICT,
      "The record has another flight at that time. Correct that one, or leave it out first."),
  BAD_MONTH(INVALID, "month must be like 2026-06."),

  // Lists of places
  PLACE_FORMAT_UNKNOWN(
      INVALID,
      "The file is none of: CSV with the headings name (名称), lat (緯度) and lon (経度); GeoJSON or TopoJSON with named features; a zipped Shapefile."),
  NO_PLACES(INVALID, "Nothing in the file has both a name and a position in degrees."),
  TOO_MANY_PLACES(
      TOO_LARGE,
      "A file may hold at most {most} places and {mostPoints} corners. Split it, or simplify its outlines."),
  SHAPEFILE_INCOMPLETE(
      INVALID,
      "The Shapefile is damaged or incomplete. Zip its .shp, .dbf and .prj files together."),
  ZIP_TOO_LARGE(TOO_LARGE, "The zip file may unpack to at most {mostMb} MB."),
  PLACE_QUOTA_EXCEEDED(
      CONFLICT,
      "Stored, this list takes {neededMb} MB, and your lists may take {mostMb} MB together. Remove one, load less, or ask an admin to load it."),
  UNKNOWN_BOUNDARY(INVALID, "boundary is none that the search for places gave you.");

  private final ErrorKind kind;
  private final String template;

  ErrorCode(ErrorKind kind, String template) {
    this.kind = kind;
    this.template = template;
  }

  /** Takes one value for each name in braces, in their order. */
  public Refusal refusal(Object... values) {
    return Refusal.of(this, values);
  }

  public ErrorKind kind() {
    return kind;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The English, with the names of its arguments in braces. */
  public String template() {
    return template;
  }
}
