package sorami.tracking.registry.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code organisation}. */
@Entity
@Table(name = "organisation")
public class OrganisationEntity {
  @Id public String id;
  public String name;
}
