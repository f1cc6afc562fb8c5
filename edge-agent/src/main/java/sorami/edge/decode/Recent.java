package sorami.edge.decode;

import java.util.LinkedHashMap;
import java.util.Map;

/** What a decoder remembers of the senders that it heard last. Invented IDs cannot make it grow. */
public final class Recent<K, V> extends LinkedHashMap<K, V> {
  private static final long serialVersionUID = 1;
  private static final int MOST = 2000;

  public Recent() {
    super(16, 0.75f, true);
  }

  @Override
  protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
    return size() > MOST;
  }
}
