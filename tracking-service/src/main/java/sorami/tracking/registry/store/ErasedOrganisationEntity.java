package sorami.tracking.registry.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code erased_organisation}. */
@Entity
@Table(name = "erased_organisation")
public class ErasedOrganisationEntity {
  @Id public String id;
}
