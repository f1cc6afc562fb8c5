package sorami.maps.ground;

/**
 * The ground at a point.
 *
 * @param errorM how far off it may be, by the size of the model's cells and the slope between them
 */
public record Ground(double mslM, double errorM) {
  private static final double SURE_M = 15;

  /** GSI has no heights for water. Beside a shore it is taken for the sea, which a lake is not. */
  static final Ground SEA = new Ground(0, 2 * SURE_M);

  /** Good enough to tell a landing from a hover, and to give a height without a mark. */
  public boolean isSure() {
    return errorM <= SURE_M;
  }
}
