package sorami.tracking.registry.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code preference}. */
@Entity
@Table(name = "preference")
public class AdminSettingEntity {
  @Id public String name;
  public String value;
}
