package sorami.tracking.registry.accounts;

import java.util.List;

/** The four roles, as tokens spell them. A viewer's roles add up. */
public final class Role {
  public static final String OPERATOR = "operator";
  public static final String OBSERVER = "observer";
  public static final String AUTHORITY = "authority";
  public static final String ADMIN = "admin";
  public static final List<String> ALL = List.of(OPERATOR, OBSERVER, AUTHORITY, ADMIN);

  private Role() {}
}
