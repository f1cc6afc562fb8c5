package sorami.tracking.support.errors;

/** The broad sorts of {@link ErrorCode}. The API gives each a status. */
public enum ErrorKind {
  INVALID,
  UNAUTHENTICATED,
  FORBIDDEN,
  ABSENT,
  WRONG_METHOD,
  NO_SUCH_FORMAT,
  CONFLICT,
  TOO_LARGE,
  WRONG_MEDIA,
  TOO_OFTEN,
  NOT_OFFERED,
  UPSTREAM_FAILED,
  UNAVAILABLE
}
