package sorami.edge.spool;

/** A station's two clocks. The wall clock may be wrong and may step; the other only counts on. */
public interface StationClock {
  long wallMs();

  /** Comparable across processes for as long as {@link #bootId} is the same. */
  long monotonicMs();

  String bootId();
}
