package sorami.tracking.registry.store;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.tracking.registry.Station;

/** A row of {@code station}. */
@Entity
@Table(name = "station")
public class StationEntity {
  @Id public String id;
  public String name;
  public double lat;
  public double lon;

  @Column(name = "antenna_height_m")
  public double antennaHeightM;

  public int keyVersion;
  public @Nullable Instant revokedAt;
  public @Nullable Boolean mobile;

  public Station value() {
    return new Station(
        id, name, new LatLon(lat, lon), antennaHeightM, keyVersion, revokedAt != null, mobile);
  }
}
